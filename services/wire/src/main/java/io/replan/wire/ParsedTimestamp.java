package io.replan.wire;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An ISO 8601 date, with or without a time of day and an offset; or Unix time in seconds or
 * milliseconds.
 */
public record ParsedTimestamp(LocalDateTime written, @Nullable ZoneOffset offset) {
  private static final DateTimeFormatter FORMAT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendPattern("['T'][ ]")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[ ]['UTC']")
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final Pattern UNIX_TIME = Pattern.compile("\\d{10}(\\d{3})?");
  private static final Pattern UTC_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{3})?Z");
  private static final int DIGITS_OF_SECONDS = 10;

  static ParsedTimestamp of(Instant instant) {
    return new ParsedTimestamp(
        LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), ZoneOffset.UTC),
        ZoneOffset.UTC);
  }

  public static ParsedTimestamp parse(String text) {
    if (UTC_TIME.matcher(text).matches()) {
      return inUtc(text);
    }
    if (UNIX_TIME.matcher(text).matches()) {
      long millis = Long.parseLong(text) * (text.length() == DIGITS_OF_SECONDS ? 1000 : 1);
      return of(Instant.ofEpochMilli(millis));
    }
    boolean utc = text.toUpperCase(Locale.ROOT).endsWith("UTC");
    TemporalAccessor parsed = FORMAT.parse(utc ? text + "Z" : text);
    LocalTime time =
        requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
    return new ParsedTimestamp(
        LocalDate.from(parsed).atTime(time), parsed.query(TemporalQueries.offset()));
  }

  /** Fast path for the commonest form, such as 2027-01-04T08:00:00Z. The formatter is slower. */
  private static ParsedTimestamp inUtc(String text) {
    int millis = text.contains(".") ? digits(text, 20, 23) : 0;
    LocalDate day = LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10));
    LocalTime time =
        LocalTime.of(
            digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19), millis * 1_000_000);
    return new ParsedTimestamp(day.atTime(time), ZoneOffset.UTC);
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  public Instant instant(ZoneId zone) {
    return written.atZone(offset == null ? zone : offset).toInstant();
  }

  /** The date in a zone. Many systems write a plain date as midnight, so that is never shifted. */
  LocalDate businessDate(ZoneId zone) {
    return written.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? written.toLocalDate()
        : LocalDate.ofInstant(instant(zone), zone);
  }
}
