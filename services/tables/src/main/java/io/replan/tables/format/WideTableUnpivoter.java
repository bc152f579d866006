package io.replan.tables.format;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import io.replan.tables.files.TableLimits;
import io.replan.tables.validation.ValidationIssues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a wide table, with one column per date or per item, to long form. */
record WideTableUnpivoter(
    InputSheet sheet, TableDefinition format, SheetLayout layout, ValidationIssues issues) {
  /** One row for each filled cell, or null if the headings are neither dates nor items. */
  @Nullable RawTable unpivot(
      Map<ColumnDefinition, Integer> known, List<Integer> others, Set<String> items) {
    ColumnDefinition item = format.column("item").orElseThrow();
    ColumnDefinition date = format.column("date").orElseThrow();
    if (!known.containsKey(item) && !known.containsKey(date)) {
      return null;
    }
    boolean byDate = known.containsKey(item);
    Predicate<String> fits = byDate ? WideTableUnpivoter::isDate : items::contains;
    Map<Boolean, List<Integer>> split =
        others.stream().collect(Collectors.partitioningBy(i -> fits.test(layout.header().cell(i))));
    List<Integer> valueColumns = split.getOrDefault(true, List.of());
    List<Integer> rest = split.getOrDefault(false, List.of());
    if (valueColumns.isEmpty()) {
      return null;
    }
    if (byDate) {
      rest.forEach(this::skipNonDate);
    } else if (!rest.isEmpty()) {
      skipUnknownItems(rest, items);
    }
    List<ColumnDefinition> columns = new ArrayList<>(known.keySet());
    columns.add(format.column("quantity").orElseThrow());
    columns.add(byDate ? date : item);
    return new RawTable(sheet, columns, entries(List.copyOf(known.values()), valueColumns));
  }

  private List<RawTable.RawRow> entries(List<Integer> fixed, List<Integer> valueColumns) {
    List<RawTable.RawRow> rows = new ArrayList<>();
    for (SheetRow line : layout.body()) {
      for (int index : valueColumns) {
        if (index >= line.cells().size()) {
          break;
        }
        if (!line.cell(index).isEmpty()) {
          List<Integer> indexes = new ArrayList<>(fixed);
          indexes.add(index);
          String heading = layout.header().cell(index);
          rows.add(new RawTable.RawRow(line.select(indexes).append(heading), heading));
        }
      }
      if (rows.size() > TableLimits.MAX_ROWS) {
        issues.problem(
            sheet.file(),
            0,
            "",
            TableLimits.tooLargeMessage() + " In wide form each quantity counts as a row.");
        return List.of();
      }
    }
    return rows;
  }

  /**
   * Skips a column whose heading is not a date. If it starts with a digit it is probably a mistyped
   * date, which is a problem because its quantities would be lost.
   */
  private void skipNonDate(int index) {
    String heading = layout.header().cell(index);
    if (Character.isDigit(heading.charAt(0))) {
      issues.problem(
          sheet.file(),
          layout.header().number(),
          heading,
          "this heading is not a date. Write it like 2027-01-31.");
    } else {
      layout.ignore(index);
    }
  }

  private void skipUnknownItems(List<Integer> indexes, Set<String> items) {
    List<String> unknown = new ArrayList<>();
    for (int index : indexes) {
      unknown.add(layout.header().cell(index));
    }
    String first = unknown.get(0);
    issues.warning(
        sheet.file(),
        layout.header().number(),
        first,
        unknown.size() == 1
            ? "there is no such item, so the column is left out." + issues.didYouMean(first, items)
            : unknown.size()
                + " columns name no item and are left out: "
                + unknown.stream()
                    .limit(5)
                    .map(name -> quoted(name))
                    .collect(Collectors.joining(", "))
                + (unknown.size() > 5 ? " and more." : "."));
  }

  private static boolean isDate(String text) {
    return Stream.of(DateOrder.values()).anyMatch(order -> order.read(text) != null);
  }
}
