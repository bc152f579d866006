package io.replan.tables.format;

import io.replan.core.network.KeywordEnum;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed row, with typed access to its cells. A cell that is absent, or was reported as invalid,
 * reads as blank.
 */
public record CanonicalRow(CanonicalRows table, int number, List<String> cells) {
  public String text(String column) {
    int index = table.indexOf(column);
    return index < 0 ? "" : cells.get(index);
  }

  public boolean has(String column) {
    return !text(column).isEmpty();
  }

  public double number(String column, double blank) {
    return has(column) ? Double.parseDouble(text(column)) : blank;
  }

  /** A cost or quantity, where blank means zero. */
  public double amount(String column) {
    return number(column, 0);
  }

  /** A limit, where blank means unlimited. */
  public double limit(String column) {
    return number(column, Double.POSITIVE_INFINITY);
  }

  public @Nullable Double numberOrNull(String column) {
    return has(column) ? amount(column) : null;
  }

  public LocalDate date(String column, LocalDate blank) {
    return has(column) ? LocalDate.parse(text(column)) : blank;
  }

  public <E extends Enum<E> & KeywordEnum> E keyword(String column, E blank) {
    return KeywordEnum.parse(blank.getDeclaringClass(), text(column)).orElse(blank);
  }

  public void problem(String column, String message) {
    table.issues().problem(table.file(), number, column, message);
  }

  public void warning(String column, String message) {
    table.issues().warning(table.file(), number, column, message);
  }
}
