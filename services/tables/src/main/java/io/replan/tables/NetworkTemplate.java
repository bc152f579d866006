package io.replan.tables;

import io.replan.tables.files.Export;
import io.replan.tables.format.SettingDefinitions;
import io.replan.tables.format.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The starter network that {@code replan init} writes: a small example with every table and column.
 */
public final class NetworkTemplate {
  private static final Map<String, List<String>> EXAMPLE =
      Map.of(
          "sites", List.of("site,kind", "Mill,supplier", "Depot,warehouse", "Shop,customer"),
          "items", List.of("item,name", "Flour,Flour in 25 kg sacks"),
          "supplies", List.of("site,item,unit_cost,order_multiple", "Mill,Flour,12,10"),
          "lanes", List.of("from,to,lead_days,unit_cost", "Mill,Depot,3,0.8", "Depot,Shop,0,0.5"),
          "stocks",
              List.of("site,item,on_hand,holding_cost,service_level", "Depot,Flour,150,0.01,0.95"),
          "markets", List.of("site,item,price,mean,sd", "Shop,Flour,19,40,8"));

  private NetworkTemplate() {}

  /** The tables, and one more that explains each column. */
  public static List<Export> exports() {
    List<Export> exports = new ArrayList<>();
    List<List<String>> notes = new ArrayList<>();
    for (TableDefinition format : TableDefinition.ALL) {
      exports.add(format.equals(TableDefinition.SETTINGS) ? settings() : export(format));
      format
          .columns()
          .forEach(column -> notes.add(List.of(format.name(), column.name(), column.note())));
    }
    exports.add(Export.of("notes", List.of("table", "column", "note"), notes));
    return exports;
  }

  private static Export settings() {
    return Export.of(
        "settings",
        List.of("setting", "value", "note"),
        SettingDefinitions.ALL.stream()
            .map(setting -> List.of(setting.name(), "", setting.note()))
            .toList());
  }

  private static Export export(TableDefinition format) {
    List<List<String>> given =
        EXAMPLE.getOrDefault(format.name(), List.of()).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 1; i < given.size(); i++) {
      List<String> row = given.get(i);
      rows.add(
          format.columnNames().stream()
              .map(given.get(0)::indexOf)
              .map(at -> at < 0 ? "" : row.get(at))
              .toList());
    }
    return format.export(format.columnNames(), rows);
  }
}
