package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.DemandSettings;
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
  private final CanonicalTables tables;

  private NetworkSettingsReader(CanonicalTables tables) {
    this.tables = tables;
  }

  /** Without a clock, the start must be stated. */
  static Settings read(CanonicalTables tables, String name, @Nullable Clock clock) {
    return new NetworkSettingsReader(tables).settings(name, clock);
  }

  private Settings settings(String name, @Nullable Clock clock) {
    ZoneId zone = zone();
    CanonicalRow start = tables.setting("start");
    if (clock == null && !start.has("start")) {
      start.problem("value", "published tables must set start, the first day of the first period.");
    }
    LocalDate today = clock == null ? LocalDate.EPOCH : LocalDate.ofInstant(clock.instant(), zone);
    Settings defaults = Settings.defaults(name, today);
    Double horizon = tables.setting("horizon").numberOrNull("horizon");
    return new Settings(
        text("name", name),
        start.date("start", today),
        (int) number("period_days", defaults.periodDays()),
        horizon == null ? null : horizon.intValue(),
        zone,
        text("currency", defaults.currency()),
        tables.setting("objective").keyword("objective", defaults.objective()),
        number("revision_minutes", defaults.revisionMinutes()),
        (int) number("firm_periods", defaults.firmPeriods()),
        tables.setting("change_cost").numberOrNull("change_cost"),
        number("approve_above", defaults.approveAbove()),
        number("service_level", defaults.serviceLevel()),
        number("gap", defaults.gap()),
        number("time_limit_seconds", defaults.timeLimitSeconds()),
        (int) number("overdue_days", defaults.overdueDays()),
        tables.setting("release").keyword("release", defaults.release()),
        (int) number("outlier_days", defaults.outlierDays()),
        demand());
  }

  private DemandSettings demand() {
    CanonicalRow bucket = tables.setting("forecast_bucket");
    CanonicalRow end = tables.setting("end");
    return new DemandSettings(
        tables.setting("forecast").keyword("forecast", DemandSettings.DEFAULT.forecast()),
        bucket.has("forecast_bucket")
            ? bucket.keyword("forecast_bucket", DemandSettings.Bucket.DAY)
            : null,
        (int) number("consume_days", DemandSettings.DEFAULT.consumeDays()),
        end.has("end") ? end.date("end", LocalDate.EPOCH) : null);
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
      tables
          .setting("timezone")
          .problem(
              "value",
              quoted(name)
                  + " is not a time zone such as Europe/Paris."
                  + tables.issues().didYouMean(name, zones));
      return ZoneOffset.UTC;
    }
  }

  private String text(String name, String blank) {
    CanonicalRow row = tables.setting(name);
    return row.has(name) ? row.text(name) : blank;
  }

  private double number(String name, double blank) {
    return tables.setting(name).number(name, blank);
  }
}
