package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReplayedDriftTest {
  @Test
  void salesFarAboveTheMeanRaiseAnAlertAndAreOrderedFor() throws IOException {
    var run = new ReplayedCase("demand/drift-silent").run();

    assertThat(run.alerts("forecast-drift"))
        .singleElement()
        .asString()
        .contains("has been 25 a period", "its mean is 10");
    assertThat(run.releases()).isNotEmpty();
  }
}
