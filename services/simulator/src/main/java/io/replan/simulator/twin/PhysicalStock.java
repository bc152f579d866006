package io.replan.simulator.twin;

import io.replan.core.network.Position;
import io.replan.core.plan.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The true quantity on hand at each position. It is never negative. */
public final class PhysicalStock {
  /** Smaller quantities are floating-point error, and count as zero. */
  static final double QUANTITY_TOLERANCE = 1e-7;

  private final Map<Position, Double> stocks = new LinkedHashMap<>();

  public PhysicalStock(List<Snapshot.OnHand> opening) {
    opening.forEach(stock -> stocks.put(stock.position(), Math.max(0, stock.quantity())));
  }

  public double at(Position position) {
    return stocks.getOrDefault(position, 0.0);
  }

  public void put(Position position, double quantity) {
    stocks.merge(position, quantity, Double::sum);
  }

  public void take(Position position, double quantity) {
    double left = at(position) - quantity;
    stocks.put(position, left < QUANTITY_TOLERANCE ? 0 : left);
  }

  List<Snapshot.OnHand> all() {
    return stocks.entrySet().stream()
        .map(stock -> new Snapshot.OnHand(stock.getKey(), stock.getValue()))
        .toList();
  }
}
