package io.replan.tables.files;

import io.replan.core.network.KeywordEnum;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table to write out. Every cell stays text, but for the numbers and ISO dates in value columns.
 *
 * @param values the names of the columns that hold numbers or dates
 * @param notes what a workbook shows on a heading, by column
 */
public record Export(
    String name,
    List<String> header,
    List<List<String>> rows,
    Set<String> values,
    Map<String, String> notes) {
  private static final int DECIMALS = 6;

  /** A table from cells that are numbers, dates, keywords, null for blank, or else text. */
  public static Export of(String name, List<String> header, List<? extends List<?>> rows) {
    Set<String> values = new HashSet<>();
    List<List<String>> texts = new ArrayList<>();
    for (List<?> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        if (row.get(i) instanceof Number || row.get(i) instanceof LocalDate) {
          values.add(header.get(i));
        }
      }
      texts.add(row.stream().map(Export::text).toList());
    }
    return new Export(name, header, texts, values, Map.of());
  }

  public boolean isValueColumn(int column) {
    return values.contains(header.get(column));
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number)
              .setScale(DECIMALS, RoundingMode.HALF_UP)
              .stripTrailingZeros()
              .toPlainString()
          : "";
    }
    return cell instanceof KeywordEnum keyword ? keyword.keyword() : Objects.toString(cell, "");
  }
}
