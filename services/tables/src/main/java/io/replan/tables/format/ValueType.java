package io.replan.tables.format;

import io.replan.core.network.Keyword;
import io.replan.tables.files.Limits;
import java.util.List;
import java.util.stream.Stream;

/** What a column holds. */
public sealed interface ValueType {
  ValueType ID = new Text(Limits.MAX_ID_LENGTH);
  ValueType TEXT = new Text(32_000);
  ValueType DATE = new Day();
  ValueType AMOUNT = between(0, 1e12);
  ValueType SHARE = between(0, 1);
  ValueType DAYS = between(0, 3650);

  /** Text, kept as it is. */
  record Text(int maxLength) implements ValueType {}

  /** A business date. */
  record Day() implements ValueType {}

  /** A number within bounds, which belong to the range. */
  record Numeric(double min, double max, boolean whole) implements ValueType {}

  /** One of a few keywords. */
  record Choice(List<String> keywords) implements ValueType {}

  static ValueType between(double least, double most) {
    return new Numeric(least, most, false);
  }

  static ValueType whole(int least, int most) {
    return new Numeric(least, most, true);
  }

  static ValueType oneOf(Keyword... keywords) {
    return new Choice(Stream.of(keywords).map(Keyword::keyword).toList());
  }
}
