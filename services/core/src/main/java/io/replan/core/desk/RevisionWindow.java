package io.replan.core.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open revision window.
 *
 * @param clock the time on the event clock, or null on the wall clock
 * @param period the first day of the period in which the last window closed
 * @param urgent whether it is to close at once
 * @param triggers what has changed in it; empty when a solve would find nothing new
 * @param strikes how many results in a row were overtaken by events
 */
record RevisionWindow(
    @Nullable Instant clock,
    Instant closesAt,
    @Nullable LocalDate period,
    boolean urgent,
    List<String> triggers,
    int strikes) {
  private static final int MAX_TRIGGERS = 12;

  RevisionWindow withTrigger(String trigger) {
    if (triggers.contains(trigger) || triggers.size() >= MAX_TRIGGERS) {
      return this;
    }
    List<String> more = Stream.concat(triggers.stream(), Stream.of(trigger)).toList();
    return new RevisionWindow(clock, closesAt, period, urgent, more, strikes);
  }

  RevisionWindow closingNow() {
    return new RevisionWindow(clock, closesAt, period, true, triggers, strikes);
  }

  Instant now(Instant wallNow) {
    return clock == null ? wallNow : clock;
  }

  /** Whether no clock event has come yet, so that the network's start stands in for the time. */
  boolean clockUnset() {
    return clock != null && period == null && !urgent;
  }

  /** Moves the event clock. Once it is set, it never runs backwards. */
  RevisionWindow advancedTo(Instant time) {
    boolean later = clockUnset() || (clock != null && time.isAfter(clock));
    return new RevisionWindow(later ? time : clock, closesAt, period, urgent, triggers, strikes);
  }

  RevisionWindow withClock(@Nullable Instant other) {
    return new RevisionWindow(other, closesAt, period, urgent, triggers, strikes);
  }

  RevisionWindow withStaleResults(int count) {
    return new RevisionWindow(clock, closesAt, period, urgent, triggers, count);
  }

  RevisionWindow next(Instant closing, LocalDate inPeriod) {
    return new RevisionWindow(clock, closing, inPeriod, false, List.of(), strikes);
  }
}
