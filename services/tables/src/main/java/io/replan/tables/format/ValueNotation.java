package io.replan.tables.format;

import io.replan.core.network.KeywordEnum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A convention for writing numbers or dates, such as the decimal comma or day-first dates. */
sealed interface ValueNotation extends KeywordEnum permits DecimalMark, DateOrder {
  /** The canonical form of the text, or null if this notation cannot read it. */
  @Nullable String read(String text);

  /** The two notations in which a column's values may be written, or none. */
  static List<ValueNotation> candidatesFor(ColumnType type) {
    if (type instanceof ColumnType.Numeric) {
      return List.of(DecimalMark.values());
    }
    return type instanceof ColumnType.Day ? List.of(DateOrder.values()) : List.of();
  }
}
