package io.replan.tables.format;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import io.replan.tables.validation.ValidationIssues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a sheet's header is, and which of the table's columns each heading names. */
final class SheetLayout {
  private static final int MAX_TITLE_ROWS = 20;

  private final InputSheet sheet;
  private final TableDefinition format;
  private final ValidationIssues issues;
  private final int headerIndex;
  private final Map<ColumnDefinition, Integer> known = new LinkedHashMap<>();
  private final List<Integer> others = new ArrayList<>();

  /** The sheet must have at least one row. */
  SheetLayout(InputSheet sheet, TableDefinition format, ValidationIssues issues) {
    this.sheet = sheet;
    this.format = format;
    this.issues = issues;
    headerIndex = findHeader();
    for (int i = 0; i < header().cells().size(); i++) {
      ColumnDefinition column = format.column(header().cell(i)).orElse(null);
      if (column == null) {
        others.add(i);
      } else if (known.putIfAbsent(column, i) != null) {
        issues.problem(
            sheet.file(),
            header().number(),
            column.name(),
            "this column is there twice. Remove one.");
      }
    }
    others.removeIf(i -> header().cell(i).isEmpty());
  }

  SheetRow header() {
    return sheet.rows().get(headerIndex);
  }

  List<SheetRow> body() {
    return sheet.rows().subList(headerIndex + 1, sheet.rows().size());
  }

  /**
   * The table in long form, or null if a required column is missing.
   *
   * @param items the item ids that may be column headings in a wide table
   */
  @Nullable RawTable toRawTable(Set<String> items) {
    checkWidths();
    if (format.isSeries() && !has("quantity") && !(has("item") && has("date"))) {
      RawTable unfolded =
          new WideTableUnpivoter(sheet, format, this, issues).unpivot(known, others, items);
      if (unfolded != null) {
        return unfolded;
      }
    }
    others.forEach(this::ignore);
    List<ColumnDefinition> missing =
        format.columns().stream().filter(c -> c.mustBeFilled() && !known.containsKey(c)).toList();
    for (ColumnDefinition column : missing) {
      issues.problem(
          sheet.file(),
          header().number(),
          column.name(),
          "this column is missing from the header.");
    }
    if (!missing.isEmpty()) {
      return null;
    }
    List<ColumnDefinition> columns = format.columns().stream().filter(known::containsKey).toList();
    List<Integer> indexes = columns.stream().map(known::get).toList();
    List<RawTable.RawRow> rows = new ArrayList<>();
    for (SheetRow line : body()) {
      SheetRow picked = line.select(indexes);
      if (!picked.cells().stream().allMatch(String::isEmpty)) {
        rows.add(new RawTable.RawRow(picked, ""));
      }
    }
    return new RawTable(sheet, columns, rows);
  }

  /** Warns that an unknown column is ignored, unless it holds notes or comments. */
  void ignore(int index) {
    String heading = header().cell(index);
    if (!LenientNameMatching.normalize(heading).matches("notes?|comments?")) {
      issues.warning(
          sheet.file(),
          header().number(),
          heading,
          format.name()
              + " has no such column, so it is left out."
              + issues.didYouMean(heading, format.columnNames()));
    }
  }

  private boolean has(String name) {
    return known.keySet().stream().anyMatch(column -> column.name().equals(name));
  }

  /**
   * Reports cells beyond the last heading, since an unquoted separator may have shifted the row.
   */
  private void checkWidths() {
    for (SheetRow line : body()) {
      if (line.cells().size() > header().cells().size()) {
        issues.problem(
            sheet.file(),
            line.number(),
            "",
            quoted(line.cell(line.cells().size() - 1))
                + " stands beyond the last column. Give it a heading, or put quotes around a cell that holds the separator.");
      }
    }
  }

  /**
   * Finds the header below any title rows: the row that names the most columns, or the widest of
   * those.
   */
  private int findHeader() {
    Set<String> names =
        format.columnNames().stream()
            .map(LenientNameMatching::normalize)
            .collect(Collectors.toSet());
    int best = 0;
    long bestCount = 0;
    for (int i = 0; i < Math.min(sheet.rows().size(), MAX_TITLE_ROWS + 1); i++) {
      List<String> cells = sheet.rows().get(i).cells();
      long named =
          cells.stream().map(LenientNameMatching::normalize).filter(names::contains).count();
      boolean wider = cells.size() > sheet.rows().get(best).cells().size();
      if (named > bestCount || (named == bestCount && named > 0 && wider)) {
        best = i;
        bestCount = named;
      }
    }
    return best;
  }
}
