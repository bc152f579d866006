package io.replan.tables.format;

import io.replan.core.network.KeywordEnum;
import io.replan.tables.files.TableLimits;
import java.util.List;
import java.util.stream.Stream;

/** The type and valid range of a column's values. */
public sealed interface ColumnType {
  ColumnType ID = new Text(TableLimits.MAX_ID_LENGTH);
  ColumnType TEXT = new Text(32_000);
  ColumnType DATE = new Day();
  ColumnType AMOUNT = between(0, 1e12);
  ColumnType SHARE = between(0, 1);
  ColumnType DAYS = between(0, 3650);

  /** Text, kept as it is. */
  record Text(int maxLength) implements ColumnType {}

  /** A business date. */
  record Day() implements ColumnType {}

  /** A number within inclusive bounds. */
  record Numeric(double min, double max, boolean whole) implements ColumnType {}

  /** One of a few keywords. */
  record Choice(List<String> keywords) implements ColumnType {}

  static ColumnType between(double min, double max) {
    return new Numeric(min, max, false);
  }

  static ColumnType whole(int min, int max) {
    return new Numeric(min, max, true);
  }

  static ColumnType oneOf(KeywordEnum... keywords) {
    return new Choice(Stream.of(keywords).map(KeywordEnum::keyword).toList());
  }
}
