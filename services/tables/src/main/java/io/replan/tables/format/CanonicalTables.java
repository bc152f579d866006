package io.replan.tables.format;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import io.replan.tables.validation.ValidationIssues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All of a network's tables in canonical form. Each cell has been validated on its own; references
 * between tables have not.
 */
public final class CanonicalTables {
  /** "plan --out" writes a file with these columns under the name of the table "orders". */
  private static final List<String> EXPORT_COLUMNS = List.of("id", "status", "decided_by");

  private final ValidationIssues issues;
  private final Map<TableDefinition, InputSheet> sheets = new HashMap<>();
  private final Map<TableDefinition, CanonicalRows> tables = new LinkedHashMap<>();
  private final Map<String, CanonicalRow> settings = new LinkedHashMap<>();

  public CanonicalTables(List<InputSheet> given, ValidationIssues issues) {

    this.issues = issues;
    given.forEach(this::assign);
    Set<String> items = new HashSet<>();
    Map<TableDefinition, RawTable> rawTables = new LinkedHashMap<>();
    for (TableDefinition format : TableDefinition.ALL) {
      InputSheet sheet = sheets.get(format);
      RawTable raw =
          sheet == null || sheet.rows().isEmpty()
              ? null
              : new SheetLayout(sheet, format, issues).toRawTable(items);
      if (raw != null) {
        rawTables.put(format, raw);
        if (format.equals(TableDefinition.ITEMS)) {
          raw.rows().forEach(rawRow -> items.add(rawRow.line().cell(0)));
        }
      }
    }
    List<RawTable> settingTables = splitSettings(rawTables.remove(TableDefinition.SETTINGS));
    var notations =
        new NotationResolver(
            Stream.concat(settingTables.stream(), rawTables.values().stream()).toList(),
            declaredNotations(settingTables));
    for (RawTable raw : settingTables) {
      CanonicalRows.of(raw, notations, issues)
          .forEach(row -> settings.put(raw.columns().get(0).name(), row));
    }
    rawTables.forEach(
        (format, raw) -> tables.put(format, CanonicalRows.of(raw, notations, issues)));
  }

  public ValidationIssues issues() {
    return issues;
  }

  /** A table's rows; none if it is absent or could not be read. */
  public CanonicalRows rows(TableDefinition format) {
    CanonicalRows rows = tables.get(format);
    return rows != null ? rows : new CanonicalRows(fileOf(format), List.of(), issues);
  }

  /** A table's rows, with repeated keys reported and left out. */
  public List<CanonicalRow> unique(TableDefinition format) {
    return rows(format).unique(format.keyNames());
  }

  /** Whether the table is there and its header could be read. */
  public boolean has(TableDefinition format) {
    return tables.containsKey(format);
  }

  /** Reports a problem if a required table is missing or empty. */
  public void require(TableDefinition format) {
    String file = fileOf(format);
    if (!sheets.containsKey(format)) {
      issues.problem(
          file,
          0,
          "",
          "this table is missing. Add "
              + format.name()
              + ".csv, or a sheet of that name; \"replan init\" writes a template.");
    } else if (rows(format).stream().findAny().isEmpty() && !issues.hasProblemIn(file)) {
      issues.problem(file, 0, "", "this table needs a header and at least one row.");
    }
  }

  /** A setting, as a row whose one column has the setting's name. */
  public CanonicalRow setting(String name) {
    CanonicalRow row = settings.get(name);
    return row != null ? row : new CanonicalRow(rows(TableDefinition.SETTINGS), 0, List.of());
  }

  /** The canonical rows of the settings table. Blank settings take the given defaults. */
  public List<List<String>> settingRows(Map<String, String> defaults) {
    List<List<String>> values = new ArrayList<>();
    for (String name : SettingDefinitions.published()) {
      String value = setting(name).has(name) ? setting(name).text(name) : defaults.get(name);
      if (value != null) {
        values.add(List.of(name, value));
      }
    }
    return values;
  }

  private String fileOf(TableDefinition format) {
    InputSheet sheet = sheets.get(format);
    return sheet == null ? format.name() : sheet.file();
  }

  private void assign(InputSheet sheet) {
    TableDefinition format = TableDefinition.named(sheet.name()).orElse(null);
    if (format == null) {
      if (!LenientNameMatching.normalize(sheet.name()).matches("notes|readme")) {
        List<String> names = TableDefinition.ALL.stream().map(TableDefinition::name).toList();
        issues.warning(
            sheet.file(),
            0,
            "",
            "no table has this name, so it is left out." + issues.didYouMean(sheet.name(), names));
      }
      return;
    }
    if (format.equals(TableDefinition.ORDERS)
        && !sheet.rows().isEmpty()
        && sheet.rows().get(0).cells().containsAll(EXPORT_COLUMNS)) {
      issues.warning(
          sheet.file(),
          0,
          "",
          "this is a list of orders that Replan exported, not the ERP's open orders, so it is left out.");
      return;
    }
    if (sheet.rows().isEmpty() && !issues.hasProblemIn(sheet.file())) {
      issues.warning(sheet.file(), 0, "", "this table has not even a header. Did its export fail?");
    }
    InputSheet earlier = sheets.putIfAbsent(format, sheet);
    if (earlier != null) {
      issues.problem(sheet.file(), 0, "", earlier.file() + " holds this table too. Remove one.");
    }
  }

  /** Splits the settings into tables of one cell, because each setting has its own type. */
  private List<RawTable> splitSettings(@Nullable RawTable table) {
    if (table == null) {
      return List.of();
    }
    String file = table.sheet().file();
    Map<ColumnDefinition, RawTable> rawTables = new LinkedHashMap<>();
    for (RawTable.RawRow rawRow : table.rows()) {
      SheetRow line = rawRow.line();
      ColumnDefinition setting =
          LenientNameMatching.find(line.cell(0), SettingDefinitions.ALL, ColumnDefinition::name)
              .orElse(null);
      if (setting == null) {
        List<String> names = SettingDefinitions.ALL.stream().map(ColumnDefinition::name).toList();
        issues.warning(
            file,
            line.number(),
            "setting",
            "there is no setting "
                + quoted(line.cell(0))
                + ", so it is left out."
                + issues.didYouMean(line.cell(0), names));
        continue;
      }
      var value = new RawTable.RawRow(line.select(List.of(1)), "value");
      if (rawTables.put(setting, new RawTable(table.sheet(), List.of(setting), List.of(value)))
          != null) {
        issues.problem(
            file, line.number(), "setting", setting.name() + " is set twice. Remove one.");
      }
    }
    return List.copyOf(rawTables.values());
  }

  private static Set<ValueNotation> declaredNotations(List<RawTable> settings) {
    List<ValueNotation> all = new ArrayList<>(List.of(DecimalMark.values()));
    all.addAll(List.of(DateOrder.values()));
    return settings.stream()
        .filter(raw -> raw.columns().get(0).type() instanceof ColumnType.Choice)
        .flatMap(
            raw ->
                LenientNameMatching.find(
                    raw.rows().get(0).line().cell(0), all, ValueNotation::keyword)
                    .stream())
        .collect(Collectors.toSet());
  }
}
