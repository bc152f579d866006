package io.replan.core.reconcile;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.SiteId;
import io.replan.core.reconcile.ErpExport.StockRow;
import io.replan.core.reconcile.ExportDifference.Draft;
import io.replan.core.reconcile.ExportDifference.Figure;
import io.replan.core.reconcile.ExportDifference.Subject;
import io.replan.core.status.StockLedger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares stock on hand. The remedy is a count, to which the service adds the later movements. */
final class StockComparison {
  private final boolean exported;
  private final Network network;
  private final ExportTime time;
  private final CorrectionEvents events;
  private final Map<Position, StockRow> rows = new LinkedHashMap<>();

  /**
   * The sites where a missing row means no stock. A row with an unknown item may be the missing
   * one.
   */
  private final Set<SiteId> completeSites = new HashSet<>();

  StockComparison(
      @Nullable List<StockRow> table, Network network, ExportTime time, CorrectionEvents events) {
    this.network = network;
    this.time = time;
    this.events = events;
    exported = table != null;
    if (table != null) {
      table.forEach(row -> rows.put(row.position(), row));
    }
    rows.keySet().forEach(position -> completeSites.add(position.site()));
    rows.keySet().stream()
        .filter(position -> !network.has(position))
        .forEach(position -> completeSites.remove(position.site()));
  }

  List<ExportDifference> differences() {
    if (!exported) {
      return List.of();
    }
    return Stream.concat(rows.keySet().stream(), time.balances().keySet().stream())
        .distinct()
        .filter(network::has)
        .flatMap(position -> compare(position).stream())
        .toList();
  }

  /** The count that holds a position at the export's figure, if there is one. */
  Optional<Event> count(Position position) {
    StockRow row = rows.get(position);
    double quantity = row == null ? 0 : row.quantity();
    return network.has(position)
            && quantity >= 0
            && (row != null || completeSites.contains(position.site()))
        ? Optional.of(events.stating(new Fact.Counted(position, quantity)))
        : Optional.empty();
  }

  private Optional<ExportDifference> compare(Position position) {
    StockRow row = rows.get(position);
    double quantity = row == null ? 0 : row.quantity();
    StockLedger.Balance balance = time.balances().get(position);
    double then = balance == null ? 0 : withoutLaterMovements(balance);
    if (then == quantity
        || (balance != null
            && events.stated(balance.counted().event(), new Fact.Counted(position, quantity)))) {
      return Optional.empty();
    }
    boolean counted = balance != null && time.precedes(balance.counted().time());
    boolean moved = balance != null && time.precedes(balance.lastMoved());
    var draft =
        new Draft(
            Subject.STOCKS,
            row == null ? 0 : row.row(),
            "",
            position,
            new Figure(quantity, null),
            counted || moved ? null : new Figure(then, null));
    List<Event> count = count(position).stream().toList();
    if (counted) {
      return Optional.of(
          draft.uncertain("It was counted after the export, and that count stands.", List.of()));
    }
    if (row == null && count.isEmpty()) {
      return Optional.of(
          draft.certain(
              "The export lacks this site, or has unknown items there, so it is not taken as 0. Add a row.",
              List.of()));
    }
    if (moved) {
      return Optional.of(
          draft.uncertain(
              "It has moved since the export. Without its last few movements it is %s. A count at the export's time is right either way."
                  .formatted(MessageFormats.quantity(then)),
              count));
    }
    if (quantity < 0) {
      return Optional.of(
          draft.certain(
              "The stock differs, and is negative in the ERP.",
              List.of(
                  events.changing(
                      String.valueOf(balance),
                      new Fact.Adjusted(position, QuantityArithmetic.sum(quantity, -then))))));
    }
    return Optional.of(
        draft.certain(row == null ? "The export has no row for it." : "The stock differs.", count));
  }

  /** Exact unless some of the later movements have been filed in the history. */
  private double withoutLaterMovements(StockLedger.Balance balance) {
    return balance.unfiled().stream()
        .filter(movement -> time.precedes(movement.time()))
        .mapToDouble(movement -> -movement.change())
        .reduce(balance.quantity(), QuantityArithmetic::sum);
  }
}
