package io.replan.core.risk;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A quantity that a plan does not provide at a position in a period, and what it is charged to. */
final class Shortfall {
  final Position position;
  final int period;
  final double quantity;

  /** The market that lacks it, or null for a stock. */
  final @Nullable Market market;

  /** The units that each setback accounts for. */
  final Map<Diagnosis, Double> charged = new LinkedHashMap<>();

  /** The units that could be supplied as things are. */
  double avoidable;

  /** The period in which the plan makes up for a backorder, or null if it does not. */
  @Nullable Period caughtUp;

  Shortfall(Position position, int period, double quantity, @Nullable Market market) {
    this.position = position;
    this.period = period;
    this.quantity = quantity;
    this.market = market;
  }

  double chargedUnits() {
    return charged.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The units that neither spare supply nor a setback accounts for. */
  double unexplained() {
    return quantity - avoidable - chargedUnits();
  }
}
