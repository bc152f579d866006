package io.replan.tables;

import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.reconcile.ErpExport;
import io.replan.core.reconcile.ErpExport.CustomerOrderRow;
import io.replan.core.reconcile.ErpExport.StockRow;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an ERP's export: any of the tables {@code stocks}, {@code orders}, {@code shipments} and
 * {@code customer_orders}, alone or in a whole network. Bad input does not throw here: it is listed
 * in {@link #findings}.
 */
public final class ErpExportReader {
  private static final List<TableDefinition> COMPARED =
      List.of(
          TableDefinition.STOCKS,
          TableDefinition.ORDERS,
          TableDefinition.SHIPMENTS,
          TableDefinition.CUSTOMER_ORDERS);

  private final String name;
  private final ValidationIssues issues;
  private final CanonicalTables tables;
  private final List<TableDefinition> present;
  private final @Nullable ErpExport export;

  private ErpExportReader(
      String source, String name, List<InputSheet> sheets, ValidationIssues issues) {
    this.issues = issues;
    tables = new CanonicalTables(sheets, issues);
    this.name = tables.setting("name").has("name") ? tables.setting("name").text("name") : name;
    present = COMPARED.stream().filter(this::isComparable).toList();
    if (present.isEmpty() && issues.problemCount() == 0) {
      issues.problem(
          source,
          0,
          "",
          "there is nothing to compare. Add a table named stocks, orders, shipments or customer_orders.");
    }
    var rows =
        new ErpExport(
            rows(TableDefinition.STOCKS, ErpExportReader::stock),
            rows(TableDefinition.ORDERS, row -> supply(row, "reference")),
            rows(TableDefinition.SHIPMENTS, row -> supply(row, "id")),
            rows(TableDefinition.CUSTOMER_ORDERS, ErpExportReader::customerOrder));
    requireAlike(
        TableDefinition.SHIPMENTS,
        List.of("id"),
        "arrival",
        row -> row.text("arrival"),
        "has this shipment with another arrival.");
    requireAlike(
        TableDefinition.CUSTOMER_ORDERS,
        List.of("order", "item"),
        "line",
        row -> row.has("line"),
        "has this order and item too. Give each of them a line.");
    export = issues.problemCount() == 0 ? rows : null;
  }

  /** Reads a folder of CSV files, one such file, or a workbook. */
  public static ErpExportReader read(Path source) {
    var issues = new ValidationIssues();
    return new ErpExportReader(
        source.toString(),
        SheetFileReader.nameOf(source),
        SheetFileReader.read(source, TableDefinition::isTable, issues),
        issues);
  }

  /** Reads an uploaded workbook. */
  public static ErpExportReader readWorkbook(String fileName, byte[] bytes) {
    var issues = new ValidationIssues();
    return new ErpExportReader(
        fileName,
        SheetFileReader.withoutExtension(fileName),
        SheetFileReader.workbook(fileName, bytes, TableDefinition::isTable, issues),
        issues);
  }

  /** The {@code name} setting, or else the name of the folder or file. */
  public String networkName() {
    return name;
  }

  /** Empty if any of it is unreadable, because a row that was left out would count as closed. */
  public Optional<ErpExport> export() {
    return Optional.ofNullable(export);
  }

  /** The names of the tables in the export that can be compared. */
  public List<String> tableNames() {
    return present.stream().map(TableDefinition::name).toList();
  }

  /** Adds a problem for each row that names a site, item or market which the network lacks. */
  public void checkIds(Network network) {
    var ids = new SiteAndItemIdValidator(network.sites(), network.items());
    for (TableDefinition table : present) {
      String[] columns =
          Stream.of("site", "from", "to", "item")
              .filter(table.columnNames()::contains)
              .toArray(String[]::new);
      for (CanonicalRow row : tables.rows(table)) {
        if (ids.known(row, columns) && table.equals(TableDefinition.CUSTOMER_ORDERS)) {
          GoLiveReader.checkMarket(row, market -> network.market(market) != null);
        }
      }
    }
  }

  public List<ValidationIssue> findings() {
    return issues.list();
  }

  private boolean isComparable(TableDefinition table) {
    if (!tables.has(table)) {
      return false;
    }
    CanonicalRows rows = tables.rows(table);
    if (table.equals(TableDefinition.STOCKS)) {
      if (rows.stream().noneMatch(row -> row.has("on_hand"))) {
        issues.warning(
            rows.file(), 0, "on_hand", "no row has this figure, so stock is not compared.");
        return false;
      }
    } else if (rows.stream().findAny().isEmpty() && !issues.hasProblemIn(rows.file())) {
      issues.warning(
          rows.file(),
          0,
          "",
          "this table has no rows, which says that nothing is open. Did its export fail?");
    }
    return true;
  }

  private <R> @Nullable List<R> rows(TableDefinition table, Function<CanonicalRow, R> reader) {
    // A shipment in an export has a row for each of its items.
    List<String> key =
        table.equals(TableDefinition.SHIPMENTS) ? List.of("id", "item") : table.keyNames();
    return present.contains(table)
        ? tables.rows(table).unique(key).stream().map(reader).toList()
        : null;
  }

  private void requireAlike(
      TableDefinition table,
      List<String> key,
      String column,
      Function<CanonicalRow, Object> value,
      String complaint) {
    Map<List<String>, CanonicalRow> first = new HashMap<>();
    for (CanonicalRow row : tables.rows(table)) {
      CanonicalRow earlier = first.putIfAbsent(key.stream().map(row::text).toList(), row);
      if (earlier != null && !value.apply(earlier).equals(value.apply(row))) {
        row.problem(column, "row " + earlier.number() + " " + complaint);
      }
    }
  }

  private static StockRow stock(CanonicalRow row) {
    return new StockRow(
        row.number(),
        SiteAndItemIdValidator.position(row),
        QuantityArithmetic.round(row.amount("on_hand")));
  }

  private static SupplyRow supply(CanonicalRow row, String idColumn) {
    return new SupplyRow(
        row.number(),
        row.text(idColumn),
        GoLiveReader.route(row),
        QuantityArithmetic.round(row.amount("quantity")),
        row.date("arrival", LocalDate.EPOCH),
        GoLiveReader.departure(row));
  }

  private static CustomerOrderRow customerOrder(CanonicalRow row) {
    return new CustomerOrderRow(
        row.number(),
        row.text("order"),
        row.has("line") ? row.text("line") : null,
        SiteAndItemIdValidator.position(row),
        row.date("date", LocalDate.EPOCH),
        QuantityArithmetic.round(row.amount("quantity")));
  }
}
