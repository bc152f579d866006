package io.replan.core.reconcile;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an ERP holds at one time. Quantities are what is still open. A table is null if it was not
 * exported, and is otherwise taken to be complete.
 *
 * <p>Rows may name sites and items that the network lacks.
 */
public record ErpExport(
    @Nullable List<StockRow> stocks,
    @Nullable List<SupplyRow> orders,
    @Nullable List<SupplyRow> shipments,
    @Nullable List<CustomerOrderRow> customerOrders) {

  /** The stock on hand at a position. */
  public record StockRow(int row, Position position, double quantity) {}

  /** An order under the ERP's reference, or one item of a shipment. */
  public record SupplyRow(
      int row,
      String id,
      Route route,
      double quantity,
      LocalDate arrival,
      @Nullable LocalDate depart) {}

  /** A line of a customer order. */
  public record CustomerOrderRow(
      int row,
      String order,
      @Nullable String line,
      Position market,
      LocalDate date,
      double quantity) {}
}
