package io.replan.wire;

import static io.replan.wire.BadEventException.inField;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the tables of a publication as people write them: by name, each a list of rows. It also
 * reads the form of the Avro schema, a list of tables that each have a name, columns and rows.
 */
final class TablesJsonReader {
  private static final String SETTINGS = "settings";
  private static final int MAX_COLUMNS = 200;

  private TablesJsonReader() {}

  static Tables read(EventFields event) {
    JsonNode tables = event.value("tables");
    Map<String, Table> byName = new LinkedHashMap<>();
    if (tables.isObject()) {
      for (Map.Entry<String, JsonNode> table : tables.properties()) {
        String name = EventFields.checkedId("tables", table.getKey());
        byName.put(name, table(name, table.getValue()));
      }
    } else if (tables.isArray()) {
      for (JsonNode table : tables) {
        String name = EventFields.checkedId("tables", table.path("name").asText());
        if (name.isBlank() || byName.put(name, grid(name, table)) != null) {
          throw inField("tables", "each table in a list needs a \"name\" of its own.");
        }
      }
    } else {
      throw inField("tables", "it must hold the tables by name, each a list of rows.");
    }
    return new Tables(byName);
  }

  private static Table table(String name, JsonNode table) {
    if (table.isArray()) {
      return records(name, table);
    }
    return name.equalsIgnoreCase(SETTINGS) && table.isObject() && !table.has("rows")
        ? settings(table)
        : grid(name, table);
  }

  private static Table settings(JsonNode values) {
    return new Table(
        List.of("setting", "value"),
        values.properties().stream()
            .map(setting -> List.of(setting.getKey(), cell(SETTINGS, setting.getValue())))
            .toList());
  }

  private static Table records(String name, JsonNode records) {
    Set<String> columns = new LinkedHashSet<>();
    for (JsonNode row : records) {
      if (!row.isObject()) {
        throw inTable(name, "each row must be an object of columns and values.");
      }
      row.fieldNames().forEachRemaining(columns::add);
    }
    if (columns.size() > MAX_COLUMNS
        || (long) columns.size() * records.size() > GzippedTablesCodec.MAX_CELLS) {
      throw inTable(name, "its rows name too many different columns.");
    }
    return new Table(
        List.copyOf(columns),
        records
            .valueStream()
            .map(row -> columns.stream().map(column -> cell(name, row.path(column))).toList())
            .toList());
  }

  private static Table grid(String name, JsonNode table) {
    if (!table.path("columns").isArray() || !table.path("rows").isArray()) {
      throw inTable(name, "it must be a list of rows, or have \"columns\" and \"rows\".");
    }
    return new Table(
        cells(name, table.path("columns")),
        table.path("rows").valueStream().map(row -> cells(name, row)).toList());
  }

  private static List<String> cells(String table, JsonNode row) {
    if (!row.isArray()) {
      throw inTable(table, "each row must be a list of cells.");
    }
    return row.valueStream().map(value -> cell(table, value)).toList();
  }

  private static String cell(String table, JsonNode value) {
    if (value.isContainerNode()) {
      throw inTable(table, "a cell must be text or a number.");
    }
    if (value.isFloatingPointNumber() && Double.isFinite(value.doubleValue())) {
      return value.decimalValue().stripTrailingZeros().toPlainString();
    }
    return value.asText("");
  }

  private static BadEventException inTable(String name, String cause) {
    return inField("tables." + name, cause);
  }
}
