package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleNetworksReadingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-dc",
        "furniture",
        "three-echelon",
        "hub-and-spoke",
        "resin-depots",
        "kitchen-supplies"
      })
  void anExampleIsCleanAndItsPublishedTablesReadTheSame(String name) {
    Reading reading =
        NetworkReader.read(Path.of(System.getProperty("replan.root"), "examples", name));
    assertThat(reading.findings()).isEmpty();

    Reading published = NetworkReader.read(reading.tables());
    assertThat(published.tables()).isEqualTo(reading.tables());
    assertThat(published.tables().name()).isEqualTo(name);
    assertThat(published.network().data()).isEqualTo(reading.network().data());
  }
}
