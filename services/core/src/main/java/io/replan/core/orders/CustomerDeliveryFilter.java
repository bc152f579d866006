package io.replan.core.orders;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Limits a plan's deliveries to those that serve customer orders, so that nothing is shipped
 * against a forecast.
 */
final class CustomerDeliveryFilter {
  private CustomerDeliveryFilter() {}

  /** The flows to publish. Deliveries to a customer site that stocks the item are not limited. */
  static List<Plan.Flow> publishable(List<Plan.Flow> flows, Problem problem) {
    Network network = problem.network();
    List<Plan.Flow> publishable = new ArrayList<>();
    Map<Position, List<Plan.Flow>> byMarket = new LinkedHashMap<>();
    for (Plan.Flow flow : flows) {
      Position to = flow.route().destination();
      if (network.delivers(flow.route())
          && network.market(to) != null
          && network.stock(to) == null) {
        byMarket.computeIfAbsent(to, market -> new ArrayList<>()).add(flow);
      } else {
        publishable.add(flow);
      }
    }
    byMarket.forEach(
        (to, deliveries) ->
            allocate(Objects.requireNonNull(network.market(to)), deliveries, problem, publishable));
    return publishable;
  }

  private static void allocate(
      Market market, List<Plan.Flow> deliveries, Problem problem, List<Plan.Flow> allocated) {
    NavigableMap<Integer, List<Plan.Flow>> byArrival = new TreeMap<>();
    for (Plan.Flow flow : deliveries) {
      byArrival
          .computeIfAbsent(
              problem.arrival(flow.route(), flow.period()).index(), t -> new ArrayList<>())
          .add(flow);
    }
    OpenDemand demand = problem.demand();
    double owed = demand.backlog(market) - problem.firm().opening(market.position());
    for (Period t = Period.NOW; t.index() <= byArrival.lastKey(); t = t.plus(1)) {
      owed += QuantityArithmetic.remaining(demand.ordered(market, t), demand.served(market, t));
      owed += demand.overdue(market, t) - problem.firm().arriving(market.position(), t);
      for (Plan.Flow flow : byArrival.getOrDefault(t.index(), List.of())) {
        double needed = QuantityArithmetic.round(owed);
        double quantity =
            QuantityArithmetic.round(flow.quantity()) >= needed
                ? needed
                : problem.lotSize(flow.route()).down(flow.quantity());
        if (quantity > 0) {
          allocated.add(new Plan.Flow(flow.route(), flow.period(), quantity));
          owed -= quantity;
        }
      }
      owed = market.backorders() ? owed : Math.min(0, owed);
    }
  }
}
