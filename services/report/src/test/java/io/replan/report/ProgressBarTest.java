package io.replan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private Instant now = Instant.EPOCH;

  @Test
  void aLogGetsALineNowAndThenWithTheTimeLeft() {
    assertThat(shown(false, Duration.ofSeconds(10)).lines())
        .containsExactly(
            "[###############...............] 50%, about 20 s left",
            "[##############################] 100%, about 0 s left");
  }

  @Test
  void aTerminalKeepsOneLineAndEndsClean() {
    assertThat(shown(true, Duration.ofSeconds(1)))
        .contains("25%")
        .doesNotContain("\n")
        .endsWith(" ".repeat(79) + "\r");
  }

  @Test
  void aShortJobShowsNothing() {
    assertThat(shown(true, Duration.ofMillis(10))).isEmpty();
  }

  private String shown(boolean terminal, Duration eachStep) {
    StringWriter out = new StringWriter();
    InstantSource time = () -> now;
    try (var bar =
        new ProgressBar(new PrintWriter(out), terminal, time.withZone(ZoneOffset.UTC), 4)) {
      for (int step = 0; step < 4; step++) {
        now = now.plus(eachStep);
        bar.step();
      }
    }
    return out.toString();
  }
}
