package io.replan.engine.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddingApiTest {
  @Test
  void everyReleasedSignatureRemains() throws IOException {
    List<String> today = EmbeddingApi.signatures();

    assertThat(Files.readAllLines(ReleaseFixture.RESOURCES.resolve("api.txt")))
        .isNotEmpty()
        .filteredOn(released -> !today.contains(released))
        .as("Released signatures that are gone")
        .isEmpty();
  }
}
