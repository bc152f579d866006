package io.replan.tables.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order of day and month. ISO dates, named months and Excel serials read the same in both. */
enum DateOrder implements ValueNotation {
  DAY_FIRST,
  MONTH_FIRST;

  private static final String TIME =
      "(?:(?:T|,? +)\\d{1,2}:\\d\\d[\\d:.,]* ?(?i:[ap]m)? ?(?:Z|UTC|[-+][\\d:]{2,5})?)?";
  private static final Pattern PARTS =
      Pattern.compile(
          "(\\d{1,4}|[A-Za-z]{3,9})[-/. ]{1,2}(\\d{1,2}|[A-Za-z]{3,9})[-/., ]{1,2}(\\d{1,4})"
              + TIME);
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d+)?");
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  @Override
  public @Nullable String read(String text) {
    Matcher serial = SERIAL.matcher(text);
    if (serial.matches()) {
      return SERIAL_ZERO.plusDays(Integer.parseInt(serial.group(1))).toString();
    }
    Matcher parts = COMPACT.matcher(text);
    if (!parts.matches() && !parts.usePattern(PARTS).matches()) {
      return null;
    }
    String first = parts.group(1);
    String second = parts.group(2);
    if (first.length() == 4 && !isWord(first)) {
      return date(first, second, parts.group(3));
    }
    return isWord(first) || (this == MONTH_FIRST && !isWord(second))
        ? date(parts.group(3), first, second)
        : date(parts.group(3), second, first);
  }

  private static @Nullable String date(String year, String month, String day) {
    int fullYear = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
    if (isWord(day) || fullYear < 1900) {
      return null;
    }
    try {
      return LocalDate.of(fullYear, month(month), Integer.parseInt(day)).toString();
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static int month(String text) {
    if (!isWord(text)) {
      return Integer.parseInt(text);
    }
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static boolean isWord(String text) {
    return Character.isLetter(text.charAt(0));
  }
}
