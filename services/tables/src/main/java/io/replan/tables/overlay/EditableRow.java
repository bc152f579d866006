package io.replan.tables.overlay;

import io.replan.tables.format.CanonicalRow;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of an {@link EditableTable}. The cells of its key never change. */
final class EditableRow {
  final Map<String, String> cells = new HashMap<>();

  /** The overlay row that last changed it. */
  @Nullable CanonicalRow author;

  String cell(String column) {
    return cells.getOrDefault(column, "");
  }
}
