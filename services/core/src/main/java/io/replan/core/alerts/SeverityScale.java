package io.replan.core.alerts;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.UnitValuation;

/** Rates lost sales by their money and by the time that is left to act. */
final class SeverityScale {
  /** A loss of this many times the material amount is critical however far off it is. */
  private static final double LARGE = 5;

  private final Network network;

  /** What an average market sells in a period, which makes the scale fit any size and currency. */
  private final double material;

  SeverityScale(Network network) {
    this.network = network;
    material =
        network.markets().stream()
            .mapToDouble(
                market -> network.sourcing().usualDemand(market) * UnitValuation.ofSale(market))
            .average()
            .orElse(0);
  }

  Alert.Severity of(double money, Position market, Period first) {
    boolean urgent = isUrgent(market, first);
    if (money >= (urgent ? 1 : LARGE) * material) {
      return Alert.Severity.CRITICAL;
    }
    return urgent || money >= material ? Alert.Severity.WARNING : Alert.Severity.INFO;
  }

  boolean isLarge(double money) {
    return money >= LARGE * material;
  }

  /**
   * Whether the next period is the last chance to send goods from the nearest stock, or that chance
   * has passed.
   */
  boolean isUrgent(Position market, Period first) {
    int lead =
        network.sourcing().routesInto(market).stream()
            .mapToInt(route -> network.settings().periods(network.leadDays(route)))
            .min()
            .orElse(0);
    return first.index() <= lead + 1;
  }
}
