package io.replan.tables.files;

import java.util.List;
import java.util.Set;

/**
 * A CSV file or a workbook's sheet, as it was saved.
 *
 * @param name what should name the table
 * @param file how messages refer to it
 * @param separator what stood between cells; a comma where nothing did
 * @param rows none if the file is empty or could not be read
 */
public record InputSheet(String name, String file, char separator, List<SheetRow> rows) {
  public static InputSheet of(String name, List<String> header, List<List<String>> rows) {
    var collector = new SheetRowCollector();
    collector.add(1, header, Set.of());
    for (int i = 0; i < rows.size(); i++) {
      collector.add(i + 2, rows.get(i), Set.of());
    }
    return new InputSheet(name, name, ',', collector.list());
  }
}
