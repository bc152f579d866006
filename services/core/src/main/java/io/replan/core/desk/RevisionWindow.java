package io.replan.core.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open revision window: the changes collected since the last solve began.
 *
 * @param clock the time on the event clock, or null on the wall clock
 * @param period the first day of the period in which the last window closed
 * @param urgent whether it is to close at once
 * @param triggers what has changed in it; empty when a solve would find nothing new
 * @param strikes the number of consecutive solve results that events made stale
 */
public record RevisionWindow(
    @Nullable Instant clock,
    Instant closesAt,
    @Nullable LocalDate period,
    boolean urgent,
    List<String> triggers,
    int strikes) {
  private static final int MAX_TRIGGERS = 12;

  public RevisionWindow withTrigger(String trigger) {
    if (triggers.contains(trigger) || triggers.size() >= MAX_TRIGGERS) {
      return this;
    }
    List<String> more = Stream.concat(triggers.stream(), Stream.of(trigger)).toList();
    return new RevisionWindow(clock, closesAt, period, urgent, more, strikes);
  }

  public RevisionWindow closingNow() {
    return new RevisionWindow(clock, closesAt, period, true, triggers, strikes);
  }

  public Instant now(Instant wallNow) {
    return clock == null ? wallNow : clock;
  }

  /** Whether the event clock still shows the network's start, because no clock event has come. */
  public boolean clockUnset() {
    return clock != null && period == null && !urgent;
  }

  /** Moves the event clock. Once it is set, it never runs backwards. */
  public RevisionWindow advancedTo(Instant time) {
    boolean later = clockUnset() || (clock != null && time.isAfter(clock));
    return new RevisionWindow(later ? time : clock, closesAt, period, urgent, triggers, strikes);
  }

  public RevisionWindow withClock(@Nullable Instant other) {
    return new RevisionWindow(other, closesAt, period, urgent, triggers, strikes);
  }

  public RevisionWindow withStaleResults(int count) {
    return new RevisionWindow(clock, closesAt, period, urgent, triggers, count);
  }

  public RevisionWindow next(Instant closing, LocalDate inPeriod) {
    return new RevisionWindow(clock, closing, inPeriod, false, List.of(), strikes);
  }
}
