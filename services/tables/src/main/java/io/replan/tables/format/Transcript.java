package io.replan.tables.format;

import static io.replan.tables.Finding.quoted;

import io.replan.tables.Findings;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import io.replan.tables.files.Line;
import io.replan.tables.files.Sheet;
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

/** A network's sheets in canonical form. Each cell is checked by itself; ids are not looked up. */
public final class Transcript {
  private final Findings findings;
  private final Map<TableFormat, Sheet> sheets = new HashMap<>();
  private final Map<TableFormat, Rows> tables = new LinkedHashMap<>();
  private final Map<String, Row> settings = new LinkedHashMap<>();

  public Transcript(List<Sheet> given, Findings findings) {

    this.findings = findings;
    given.forEach(this::assign);
    Set<String> items = new HashSet<>();
    Map<TableFormat, Grid> grids = new LinkedHashMap<>();
    for (TableFormat format : TableFormat.ALL) {
      Sheet sheet = sheets.get(format);
      Grid grid =
          sheet == null || sheet.rows().isEmpty()
              ? null
              : new Layout(sheet, format, findings).toRawTable(items);
      if (grid != null) {
        grids.put(format, grid);
        if (format.equals(TableFormat.ITEMS)) {
          grid.rows().forEach(entry -> items.add(entry.line().cell(0)));
        }
      }
    }
    List<Grid> settingGrids = splitSettings(grids.remove(TableFormat.SETTINGS));
    var notations =
        new Notations(
            Stream.concat(settingGrids.stream(), grids.values().stream()).toList(),
            declaredNotations(settingGrids));
    for (Grid grid : settingGrids) {
      Rows.of(grid, notations, findings)
          .forEach(row -> settings.put(grid.columns().get(0).name(), row));
    }
    grids.forEach((format, grid) -> tables.put(format, Rows.of(grid, notations, findings)));
  }

  public Findings findings() {
    return findings;
  }

  /** A table's rows; none if it is absent or could not be read. */
  public Rows rows(TableFormat format) {
    Rows rows = tables.get(format);
    return rows != null ? rows : new Rows(fileOf(format), List.of(), findings);
  }

  /** A table's rows, with repeated keys reported and left out. */
  public List<Row> unique(TableFormat format) {
    return rows(format).unique(format.keyNames());
  }

  /** Whether the table is there and its header could be read. */
  public boolean has(TableFormat format) {
    return tables.containsKey(format);
  }

  /** Reports a table that a network cannot do without. */
  public void require(TableFormat format) {
    String file = fileOf(format);
    if (!sheets.containsKey(format)) {
      findings.problem(
          file,
          0,
          "",
          "this table is missing. Add "
              + format.name()
              + ".csv, or a sheet of that name; \"replan init\" writes a template.");
    } else if (rows(format).stream().findAny().isEmpty() && !findings.hasProblemIn(file)) {
      findings.problem(file, 0, "", "this table needs a header and at least one row.");
    }
  }

  /** A setting, as a row whose one column has the setting's name. */
  public Row setting(String name) {
    Row row = settings.get(name);
    return row != null ? row : new Row(rows(TableFormat.SETTINGS), 0, List.of());
  }

  /** The canonical tables. Settings that are blank take the given values. */
  public Tables tables(Map<String, String> defaults) {
    List<List<String>> values = new ArrayList<>();
    for (Column column : SettingFormat.ALL) {
      String name = column.name();
      String value = setting(name).has(name) ? setting(name).text(name) : defaults.get(name);
      if (value != null
          && !column.equals(SettingFormat.DECIMAL_MARK)
          && !column.equals(SettingFormat.DATE_ORDER)) {
        values.add(List.of(name, value));
      }
    }
    Map<String, Table> byName = new LinkedHashMap<>();
    byName.put(TableFormat.SETTINGS.name(), new Table(TableFormat.SETTINGS.columnNames(), values));
    tables.forEach((format, rows) -> byName.put(format.name(), rows.table()));
    return new Tables(byName);
  }

  private String fileOf(TableFormat format) {
    Sheet sheet = sheets.get(format);
    return sheet == null ? format.name() : sheet.file();
  }

  private void assign(Sheet sheet) {
    TableFormat format = TableFormat.named(sheet.name()).orElse(null);
    if (format == null) {
      if (!Names.normalize(sheet.name()).matches("notes|readme")) {
        List<String> names = TableFormat.ALL.stream().map(TableFormat::name).toList();
        findings.warning(
            sheet.file(),
            0,
            "",
            "no table has this name, so it is left out."
                + findings.didYouMean(sheet.name(), names));
      }
      return;
    }
    if (sheet.rows().isEmpty() && !findings.hasProblemIn(sheet.file())) {
      findings.warning(
          sheet.file(), 0, "", "this table has not even a header. Did its export fail?");
    }
    Sheet earlier = sheets.putIfAbsent(format, sheet);
    if (earlier != null) {
      findings.problem(sheet.file(), 0, "", earlier.file() + " holds this table too. Remove one.");
    }
  }

  /** Each setting has a type of its own, so each becomes a grid of one cell. */
  private List<Grid> splitSettings(@Nullable Grid table) {
    if (table == null) {
      return List.of();
    }
    String file = table.sheet().file();
    Map<Column, Grid> grids = new LinkedHashMap<>();
    for (Grid.Entry entry : table.rows()) {
      Line line = entry.line();
      Column setting = Names.find(line.cell(0), SettingFormat.ALL, Column::name).orElse(null);
      if (setting == null) {
        List<String> names = SettingFormat.ALL.stream().map(Column::name).toList();
        findings.warning(
            file,
            line.number(),
            "setting",
            "there is no setting "
                + quoted(line.cell(0))
                + ", so it is left out."
                + findings.didYouMean(line.cell(0), names));
        continue;
      }
      var value = new Grid.Entry(line.select(List.of(1)), "value");
      if (grids.put(setting, new Grid(table.sheet(), List.of(setting), List.of(value))) != null) {
        findings.problem(
            file, line.number(), "setting", setting.name() + " is set twice. Remove one.");
      }
    }
    return List.copyOf(grids.values());
  }

  private static Set<Notation> declaredNotations(List<Grid> settings) {
    List<Notation> all = new ArrayList<>(List.of(DecimalMark.values()));
    all.addAll(List.of(DateOrder.values()));
    return settings.stream()
        .filter(grid -> grid.columns().get(0).type() instanceof ValueType.Choice)
        .flatMap(
            grid ->
                Names.find(grid.rows().get(0).line().cell(0), all, Notation::keyword).stream())
        .collect(Collectors.toSet());
  }
}
