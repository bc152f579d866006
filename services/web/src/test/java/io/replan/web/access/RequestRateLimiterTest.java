package io.replan.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestRateLimiterTest {
  @Test
  void aCallerPastTheLimitWaitsForTheNextSecondAndHoldsUpNoOther() {
    var rate = new RequestRateLimiter(2);
    Instant now = Instant.parse("2026-01-05T08:00:00Z");

    assertThat(Stream.of("a", "a", "a", "b").map(caller -> rate.tryAcquire(caller, now)))
        .containsExactly(true, true, false, true);
    assertThat(rate.tryAcquire("a", now.plusMillis(999))).isFalse();
    assertThat(rate.tryAcquire("a", now.plusSeconds(1))).isTrue();
  }
}
