package io.replan.core.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** The periods of a plan, and their dates. */
public record Horizon(LocalDate start, int periodDays, int length) {
  public List<Period> periods() {
    return IntStream.range(0, length).mapToObj(Period::new).toList();
  }

  public Period last() {
    return new Period(length - 1);
  }

  public boolean contains(Period period) {
    return period.index() >= 0 && period.index() < length;
  }

  /** The period that holds a day, which may lie before or after the horizon. */
  public Period periodOf(LocalDate day) {
    return new Period((int) Math.floorDiv(day.toEpochDay() - start.toEpochDay(), periodDays));
  }

  public LocalDate startOf(Period period) {
    return start.plusDays((long) period.index() * periodDays);
  }

  public LocalDate endOf(Period period) {
    return startOf(period.plus(1)).minusDays(1);
  }

  public List<LocalDate> daysOf(Period period) {
    return startOf(period).datesUntil(startOf(period.plus(1))).toList();
  }

  /** The period in which something of this day is to be done: the first, if the day has passed. */
  public Period dueIn(LocalDate day) {
    return new Period(Math.max(0, periodOf(day).index()));
  }
}
