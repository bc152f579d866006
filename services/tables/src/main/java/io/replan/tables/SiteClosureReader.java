package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.SiteClosure;
import io.replan.core.network.SiteId;
import io.replan.tables.format.CanonicalRow;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a closure: one day, a range of days, or weekdays. */
final class SiteClosureReader {
  private SiteClosureReader() {}

  static SiteClosure read(CanonicalRow row) {
    boolean weekly = row.has("weekdays");
    if (!weekly && !row.has("start")) {
      row.problem("start", "a closure needs a start, or weekdays.");
    }
    LocalDate start = row.date("start", LocalDate.MIN);
    LocalDate end = row.date("end", weekly ? LocalDate.MAX : start);
    if (end.isBefore(start)) {
      row.problem("end", end + " is before the start, " + start + ".");
    }
    return new SiteClosure(new SiteId(row.text("site")), start, end, weekdays(row));
  }

  private static Set<DayOfWeek> weekdays(CanonicalRow row) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    if (!row.has("weekdays")) {
      return days;
    }
    for (String part : row.text("weekdays").replaceAll(" ?- ?", "-").split("[|,;/+ ]+", -1)) {
      String[] ends = part.split("-", 2);
      DayOfWeek first = weekday(ends[0]);
      DayOfWeek last = weekday(ends[ends.length - 1]);
      if (first == null || last == null) {
        row.problem(
            "weekdays", quoted(part) + " is not a day of the week. Write them like sat|sun.");
        continue;
      }
      for (DayOfWeek day = first; day != last; day = day.plus(1)) {
        days.add(day);
      }
      days.add(last);
    }
    return days;
  }

  /** By its English name, two or more of its first letters, or its ISO number. */
  private static @Nullable DayOfWeek weekday(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    return Stream.of(DayOfWeek.values())
        .filter(
            day ->
                name.length() > 1
                    ? day.name().startsWith(name)
                    : name.equals(String.valueOf(day.getValue())))
        .findFirst()
        .orElse(null);
  }
}
