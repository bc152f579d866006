package io.replan.core.network;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;

/**
 * Days on which nothing is made at or leaves a site.
 *
 * @param start the first day, or {@link LocalDate#MIN}
 * @param end the last day, or {@link LocalDate#MAX}
 * @param weekdays the days of the week that are closed between the two; empty for all of them
 */
public record SiteClosure(SiteId site, LocalDate start, LocalDate end, Set<DayOfWeek> weekdays) {
  public boolean covers(LocalDate day) {
    return !day.isBefore(start)
        && !day.isAfter(end)
        && (weekdays.isEmpty() || weekdays.contains(day.getDayOfWeek()));
  }
}
