package io.replan.tables.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Collects a sheet's rows. It trims cells, drops empty rows, and interns repeated text to save
 * memory.
 */
final class SheetRowCollector {
  private static final int MAX_INTERNED = 100_000;

  private final List<SheetRow> rows = new ArrayList<>();
  private final Map<String, String> interned = new HashMap<>();
  private long cellCount;

  void add(int number, List<String> cells, Set<Integer> numeric) {
    List<String> tidy = new ArrayList<>(cells.size());
    int filled = 0;
    for (String cell : cells) {
      String text = tidy(cell);
      tidy.add(text);
      filled = text.isEmpty() ? filled : tidy.size();
    }
    if (filled > 0) {
      rows.add(new SheetRow(number, List.copyOf(tidy.subList(0, filled)), numeric));
    }
    cellCount += filled;
  }

  boolean exceedsLimits() {
    return rows.size() > TableLimits.MAX_ROWS + 1 || cellCount > TableLimits.MAX_CELLS;
  }

  List<SheetRow> list() {
    return rows;
  }

  private String tidy(String cell) {
    String text = interned.get(cell);
    if (text == null) {
      String spaced = cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\uFEFF", "");
      text = Normalizer.normalize(spaced.replace("\u200B", "").strip(), Normalizer.Form.NFC);
      if (interned.size() < MAX_INTERNED) {
        interned.put(cell, text);
      }
    }
    return text;
  }
}
