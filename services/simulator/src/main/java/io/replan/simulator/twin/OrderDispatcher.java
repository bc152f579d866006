package io.replan.simulator.twin;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import java.util.List;

/** Starts one period's shipments and production, as far as real stock and capacity allow. */
public final class OrderDispatcher {
  private final EffectiveLimits conditions;
  private final Network network;
  private final PhysicalStock physicalStock;
  private final PeriodWorkload workload;

  /** Uses the current period's limits, and takes inputs from the given stock. */
  public OrderDispatcher(Network network, EffectiveLimits conditions, PhysicalStock physicalStock) {
    this.network = network;
    this.conditions = conditions;
    this.physicalStock = physicalStock;
    workload = new PeriodWorkload(network);
  }

  public PeriodWorkload workload() {
    return workload;
  }

  /** Takes the inputs and capacity for as much as can start, and returns that quantity. */
  public double start(Route route, double wanted) {
    if (!network.has(route) || wanted <= PhysicalStock.QUANTITY_TOLERANCE) {
      return 0;
    }
    double max = maxStartable(route);
    double quantity =
        wanted <= max + PhysicalStock.QUANTITY_TOLERANCE
            ? wanted
            : LotSize.of(route, network).down(max);
    if (quantity <= 0) {
      return 0;
    }
    for (Network.Input input : network.inputsOf(route)) {
      physicalStock.take(input.position(), quantity * input.perUnit());
    }
    workload.add(route, quantity);
    return quantity;
  }

  /**
   * Takes the inputs for as much as the stock allows, and returns that quantity. It uses no
   * capacity and costs nothing.
   */
  double startWithoutCost(Route route, double wanted) {
    List<Network.Input> inputs = network.isPurchase(route) ? List.of() : network.inputsOf(route);
    double max = maxFromStock(inputs);
    double quantity =
        wanted <= max + PhysicalStock.QUANTITY_TOLERANCE
            ? wanted
            : LotSize.of(route, network).down(max);
    inputs.forEach(input -> physicalStock.take(input.position(), quantity * input.perUnit()));
    return quantity;
  }

  /** The most that can still start on a route that the network has. */
  public double maxStartable(Route route) {
    double max = conditions.capacity(route, Period.NOW) - workload.quantity(route);
    max =
        Math.min(
            max,
            route.makes() ? remainingProductionCapacity(route) : remainingShippingCapacity(route));
    return Math.max(0, Math.min(max, maxFromStock(network.inputsOf(route))));
  }

  private double maxFromStock(List<Network.Input> inputs) {
    double max = Double.POSITIVE_INFINITY;
    for (Network.Input input : inputs) {
      if (input.perUnit() > 0) {
        max = Math.min(max, physicalStock.at(input.position()) / input.perUnit());
      }
    }
    return max;
  }

  private double remainingShippingCapacity(Route route) {
    Site site = network.site(route.from());
    return Math.min(
        conditions.outflow(route.origin(), Period.NOW) - workload.leaving(route.origin()),
        conditions.throughput(site, Period.NOW) - workload.leaving(site.id()));
  }

  private double remainingProductionCapacity(Route route) {
    Site plant = network.site(route.from());
    double hours =
        conditions.hours(plant, Period.NOW)
            + conditions.overtimeHours(plant, Period.NOW)
            - workload.hours(plant.id())
            - workload.setupHours(route);
    double rate = requireNonNull(network.recipe(route.origin())).unitsPerHour();
    if (Double.isInfinite(rate)) {
      return hours < -PhysicalStock.QUANTITY_TOLERANCE ? 0 : rate;
    }
    return hours * rate;
  }
}
