package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.SupplierTerms;

/**
 * The quantities that an order may have: zero, or a multiple of {@code step} that is at least
 * {@code minimum}.
 *
 * @param minimum a multiple of {@code step}
 */
public record LotSize(double step, double minimum) {
  private static final double STEP_TOLERANCE = 1e-6;

  public static LotSize of(Route route, Network network) {
    SupplierTerms supply = network.buys(route) ? network.supply(route.origin()) : null;
    double unit = network.item(route.item()).unit();
    if (supply == null) {
      return new LotSize(unit, unit);
    }
    double step = supply.orderMultiple() > 0 ? supply.orderMultiple() : unit;
    return new LotSize(
        step, steps(Math.max(1, Math.ceil(supply.minOrder() / step - STEP_TOLERANCE)), step));
  }

  public boolean allows(double quantity) {
    return quantity == 0 || Math.abs(down(quantity) - quantity) <= STEP_TOLERANCE * step;
  }

  /** The largest allowed quantity that is not more than this. */
  public double down(double quantity) {
    double whole = steps(Math.floor(quantity / step + STEP_TOLERANCE), step);
    return whole < minimum ? 0 : whole;
  }

  /** The smallest allowed quantity that is not less than this. */
  public double up(double quantity) {
    double whole = steps(Math.ceil(quantity / step - STEP_TOLERANCE), step);
    return whole <= 0 ? 0 : Math.max(minimum, whole);
  }

  /** Multiplies and removes floating-point error, so that 4135 · 0.01 is 41.35. */
  private static double steps(double count, double step) {
    return step == Math.rint(step) || !Double.isFinite(count)
        ? count * step
        : Math.rint(count * step * 1e9) / 1e9;
  }
}
