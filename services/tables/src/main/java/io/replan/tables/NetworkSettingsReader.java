package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.Settings;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalTables;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the settings table. */
final class NetworkSettingsReader {
  private final CanonicalTables transcript;

  private NetworkSettingsReader(CanonicalTables transcript) {
    this.transcript = transcript;
  }

  /** Without a clock, the start must be stated. */
  static Settings read(CanonicalTables transcript, String name, @Nullable Clock clock) {
    return new NetworkSettingsReader(transcript).settings(name, clock);
  }

  private Settings settings(String name, @Nullable Clock clock) {
    ZoneId zone = zone();
    CanonicalRow start = transcript.setting("start");
    if (clock == null && !start.has("start")) {
      start.problem("value", "published tables must set start, the first day of the first period.");
    }
    LocalDate today = clock == null ? LocalDate.EPOCH : LocalDate.ofInstant(clock.instant(), zone);
    Settings usual = Settings.defaults(name, today);
    Double horizon = transcript.setting("horizon").numberOrNull("horizon");
    return new Settings(
        text("name", name),
        start.date("start", today),
        (int) number("period_days", usual.periodDays()),
        horizon == null ? null : horizon.intValue(),
        zone,
        text("currency", usual.currency()),
        transcript.setting("objective").keyword("objective", usual.objective()),
        number("revision_minutes", usual.revisionMinutes()),
        (int) number("firm_periods", usual.firmPeriods()),
        transcript.setting("change_cost").numberOrNull("change_cost"),
        number("approve_above", usual.approveAbove()),
        number("service_level", usual.serviceLevel()),
        number("gap", usual.gap()),
        number("time_limit_seconds", usual.timeLimitSeconds()));
  }

  private ZoneId zone() {
    String name = text("timezone", "UTC");
    Set<String> zones = new TreeSet<>(ZoneId.getAvailableZoneIds());
    try {
      return ZoneId.of(
              zones.stream()
                  .filter(name.replace(' ', '_')::equalsIgnoreCase)
                  .findFirst()
                  .orElse(name))
          .normalized();
    } catch (DateTimeException e) {
      transcript
          .setting("timezone")
          .problem(
              "value",
              quoted(name)
                  + " is not a time zone such as Europe/Paris."
                  + transcript.issues().didYouMean(name, zones));
      return ZoneOffset.UTC;
    }
  }

  private String text(String name, String blank) {
    CanonicalRow row = transcript.setting(name);
    return row.has(name) ? row.text(name) : blank;
  }

  private double number(String name, double blank) {
    return transcript.setting(name).number(name, blank);
  }
}
