package io.replan.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class DemoNetworkTest {
  @Test
  void theDemosClockIsNeverBehindTheRealOne() {
    assertThat(startOn("2026-06-01T12:00:00Z")).isEqualTo("2027-01-04");
    assertThat(startOn("2031-03-09T12:00:00Z")).isEqualTo("2031-03-09");
  }

  private static LocalDate startOn(String now) {
    return DemoNetwork.tables(Clock.fixed(Instant.parse(now), ZoneOffset.UTC))
        .network()
        .settings()
        .start();
  }
}
