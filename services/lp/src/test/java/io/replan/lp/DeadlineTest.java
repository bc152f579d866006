package io.replan.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  @Test
  void derivedDeadlinesFollowTheCallersClock() {
    AtomicLong clock = new AtomicLong(TimeUnit.DAYS.toNanos(1));
    Deadline deadline = Deadline.in(10, clock::get);
    clock.addAndGet(TimeUnit.SECONDS.toNanos(4));
    Deadline soon = deadline.within(2);

    assertThat(deadline.secondsSpent()).isEqualTo(4);
    assertThat(deadline.share(0.5).secondsLeft()).isEqualTo(1);
    assertThat(deadline.within(100).secondsLeft()).isEqualTo(6);
    assertThat(soon.passed()).isFalse();

    clock.addAndGet(TimeUnit.SECONDS.toNanos(2));
    assertThat(soon.passed()).isTrue();
    assertThat(deadline.passed()).isFalse();
  }
}
