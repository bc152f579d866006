package io.replan.tables.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers a sheet's lines: trims cells, drops empty rows, and keeps one copy of repeated text. */
final class SheetRowCollector {
  private static final int MAX_INTERNED = 100_000;

  private final List<SheetRow> lines = new ArrayList<>();
  private final Map<String, String> shared = new HashMap<>();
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
      lines.add(new SheetRow(number, List.copyOf(tidy.subList(0, filled)), numeric));
    }
    cellCount += filled;
  }

  boolean exceedsLimits() {
    return lines.size() > TableLimits.MAX_ROWS + 1 || cellCount > TableLimits.MAX_CELLS;
  }

  List<SheetRow> list() {
    return lines;
  }

  private String tidy(String cell) {
    String text = shared.get(cell);
    if (text == null) {
      String spaced = cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\uFEFF", "");
      text = Normalizer.normalize(spaced.replace("\u200B", "").strip(), Normalizer.Form.NFC);
      if (shared.size() < MAX_INTERNED) {
        shared.put(cell, text);
      }
    }
    return text;
  }
}
