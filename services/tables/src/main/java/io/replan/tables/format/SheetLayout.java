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
  private final ValidationIssues findings;
  private final int headerIndex;
  private final Map<ColumnDefinition, Integer> known = new LinkedHashMap<>();
  private final List<Integer> others = new ArrayList<>();

  /** The sheet must have a line. */
  SheetLayout(InputSheet sheet, TableDefinition format, ValidationIssues findings) {
    this.sheet = sheet;
    this.format = format;
    this.findings = findings;
    headerIndex = findHeader();
    for (int i = 0; i < header().cells().size(); i++) {
      ColumnDefinition column = format.column(header().cell(i)).orElse(null);
      if (column == null) {
        others.add(i);
      } else if (known.putIfAbsent(column, i) != null) {
        findings.problem(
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

  /** The grid in long form, or null if a column is missing. Items tell a wide form's columns. */
  @Nullable RawTable toRawTable(Set<String> items) {
    checkWidths();
    if (format.isSeries() && !has("quantity") && !(has("item") && has("date"))) {
      RawTable unfolded =
          new WideTableUnpivoter(sheet, format, this, findings).unpivot(known, others, items);
      if (unfolded != null) {
        return unfolded;
      }
    }
    others.forEach(this::ignore);
    List<ColumnDefinition> missing =
        format.columns().stream().filter(c -> c.mustBeFilled() && !known.containsKey(c)).toList();
    for (ColumnDefinition column : missing) {
      findings.problem(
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
    List<RawTable.RawRow> entries = new ArrayList<>();
    for (SheetRow line : body()) {
      SheetRow picked = line.select(indexes);
      if (!picked.cells().stream().allMatch(String::isEmpty)) {
        entries.add(new RawTable.RawRow(picked, ""));
      }
    }
    return new RawTable(sheet, columns, entries);
  }

  /** Warns that a column is left out, unless it is plainly for people to read. */
  void ignore(int index) {
    String heading = header().cell(index);
    if (!LenientNameMatching.normalize(heading).matches("notes?|comments?")) {
      findings.warning(
          sheet.file(),
          header().number(),
          heading,
          format.name()
              + " has no such column, so it is left out."
              + findings.didYouMean(heading, format.columnNames()));
    }
  }

  private boolean has(String name) {
    return known.keySet().stream().anyMatch(column -> column.name().equals(name));
  }

  /** A cell beyond the header shows that the cells before it may have slipped. */
  private void checkWidths() {
    for (SheetRow line : body()) {
      if (line.cells().size() > header().cells().size()) {
        findings.problem(
            sheet.file(),
            line.number(),
            "",
            quoted(line.cell(line.cells().size() - 1))
                + " stands beyond the last column. Give it a heading, or put quotes around a cell that holds the separator.");
      }
    }
  }

  /** The early line that names the most columns; of two such, the wider. Titles stand above it. */
  private int findHeader() {
    Set<String> names =
        format.columnNames().stream()
            .map(LenientNameMatching::normalize)
            .collect(Collectors.toSet());
    int best = 0;
    long most = 0;
    for (int i = 0; i < Math.min(sheet.rows().size(), MAX_TITLE_ROWS + 1); i++) {
      List<String> cells = sheet.rows().get(i).cells();
      long named =
          cells.stream().map(LenientNameMatching::normalize).filter(names::contains).count();
      boolean wider = cells.size() > sheet.rows().get(best).cells().size();
      if (named > most || (named == most && named > 0 && wider)) {
        best = i;
        most = named;
      }
    }
    return best;
  }
}
