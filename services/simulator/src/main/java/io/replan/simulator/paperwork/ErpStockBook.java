package io.replan.simulator.paperwork;

import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The ERP's stock figures, which follow the true movements. Components count until they are issued
 * or used.
 */
final class ErpStockBook {
  private final Map<Position, Double> stocks = new LinkedHashMap<>();

  ErpStockBook(Network network) {
    network.stocks().forEach(row -> move(row.position(), row.onHand()));
  }

  void move(Position position, double change) {
    stocks.merge(position, QuantityArithmetic.round(change), QuantityArithmetic::sum);
  }

  /**
   * A count cannot be negative, so a position that the tables opened below zero has none until it
   * recovers.
   */
  List<Fact.Counted> counts() {
    return stocks.entrySet().stream()
        .filter(stock -> stock.getValue() >= 0)
        .map(stock -> new Fact.Counted(stock.getKey(), stock.getValue()))
        .toList();
  }
}
