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
        .map(EmbeddingApiTest::withTodaysTypeNames)
        .filteredOn(released -> !today.contains(released))
        .as("Released signatures that are gone")
        .isEmpty();
  }

  /** The two renames that docs/compatibility.md declares. */
  private static String withTodaysTypeNames(String signature) {
    return signature
        .replace("core.desk.Clockwork", "core.desk.ClockMode")
        .replace("core.plan.Problem", "core.plan.PlanningProblem");
  }
}
