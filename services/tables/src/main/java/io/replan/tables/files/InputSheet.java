package io.replan.tables.files;

import java.util.List;
import java.util.Set;

/**
 * The text of a CSV file or of one sheet of a workbook.
 *
 * @param name the file's or sheet's name, which should match a table's
 * @param file how messages refer to it
 * @param separator the cell separator; a comma if the source is not delimited text
 * @param rows empty if the file is empty or could not be read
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
