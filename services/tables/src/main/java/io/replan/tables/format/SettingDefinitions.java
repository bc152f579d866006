package io.replan.tables.format;

import static io.replan.tables.format.ColumnDefinition.amount;
import static io.replan.tables.format.ColumnDefinition.optional;
import static io.replan.tables.format.ColumnType.DATE;
import static io.replan.tables.format.ColumnType.ID;
import static io.replan.tables.format.ColumnType.SHARE;
import static io.replan.tables.format.ColumnType.between;
import static io.replan.tables.format.ColumnType.oneOf;
import static io.replan.tables.format.ColumnType.whole;

import io.replan.core.network.DemandSettings;
import io.replan.core.network.ForecastMode;
import io.replan.core.network.Objective;
import io.replan.core.network.Settings;
import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import io.replan.tables.files.TableLimits;
import io.replan.tables.validation.ValidationIssues;
import java.util.List;
import java.util.Set;

/** The rows that the settings table may have. */
public final class SettingDefinitions {
  static final ColumnDefinition DECIMAL_MARK =
      optional(
          "decimal_mark",
          oneOf(DecimalMark.values()),
          "point or comma: settles numbers such as 1,250.");
  static final ColumnDefinition DATE_ORDER =
      optional(
          "date_order",
          oneOf(DateOrder.values()),
          "day-first or month-first: settles dates such as 03/04/2027.");

  public static final List<ColumnDefinition> ALL =
      List.of(
          optional("name", ID, "The network's id; default the folder's or file's name."),
          optional("start", DATE, "The first day of the first period; default today."),
          optional("period_days", whole(1, 366), "The length of a period; default 1."),
          optional(
              "horizon",
              whole(1, TableLimits.MAX_HORIZON),
              "Periods in a plan; default twice the longest supply path."),
          optional(
              "timezone", ID, "Where a business day starts, such as Europe/Paris; default UTC."),
          optional("currency", ID, "How money is shown; default USD."),
          optional(
              "objective",
              oneOf(Objective.values()),
              "What a plan maximises; default " + Objective.DEFAULT.keyword() + "."),
          optional(
              "revision_minutes",
              between(0.001, 527_040),
              "The length of a revision window; default 60."),
          optional(
              "firm_periods",
              whole(0, TableLimits.MAX_HORIZON),
              "Periods after this one whose orders stay as they are; default 0."),
          amount(
              "change_cost", "Per unit for moving a published order; default scaled to the item."),
          amount("approve_above", "Orders worth more than this wait for a planner."),
          optional(
              "release",
              oneOf(Settings.Release.values()),
              "automatic (the default), or approve to make every order wait for a planner."),
          optional(
              "outlier_days",
              whole(1, 36500),
              "An order that events make larger than this many days of usual flow waits for a planner; default 180."),
          optional(
              "overdue_days",
              whole(0, 3650),
              "How long overdue supply and customer orders still count; default 7."),
          optional(
              "forecast",
              oneOf(ForecastMode.values()),
              "What is learnt about demand: auto (the default), fixed or adaptive."),
          optional(
              "forecast_bucket",
              oneOf(DemandSettings.Bucket.values()),
              "The span of a forecast row: day, week or month."),
          optional(
              "consume_days",
              whole(0, 366),
              "A customer order also consumes forecast this many days before and after; default 0."),
          optional("end", DATE, "The last day of the business, such as a season's."),
          optional(
              "service_level",
              between(0.0001, 0.999999),
              "For the positioning study; default 0.95."),
          optional("gap", SHARE, "A solve may stop this close to the best; default 0.001."),
          optional(
              "time_limit_seconds",
              between(0.001, 86_400),
              "The most that a solve may take; default 60."),
          DECIMAL_MARK,
          DATE_ORDER);

  private SettingDefinitions() {}

  /** The settings that published tables keep. The others only say how to read a file. */
  public static List<String> published() {
    return ALL.stream()
        .filter(setting -> !setting.equals(DECIMAL_MARK) && !setting.equals(DATE_ORDER))
        .map(ColumnDefinition::name)
        .toList();
  }

  /**
   * The canonical form of one setting's value. If it is invalid, reports that and returns blank.
   */
  public static String parse(String name, String text, ValidationIssues issues) {
    ColumnDefinition setting =
        LenientNameMatching.find(name, ALL, ColumnDefinition::name).orElseThrow();
    var entry = new RawTable.RawRow(new SheetRow(0, List.of(text.strip()), Set.of()), "");
    var raw =
        new RawTable(
            new InputSheet(name, name, ',', List.of()),
            List.of(ColumnDefinition.required(name, setting.type(), setting.note())),
            List.of(entry));
    return new ColumnCellParser(raw, 0, new NotationResolver(List.of(raw), null), issues)
        .read(entry);
  }
}
