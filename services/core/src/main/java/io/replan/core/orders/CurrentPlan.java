package io.replan.core.orders;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps the last published plan while events only execute or confirm it. Solving the same facts
 * again could give a different plan of equal value, and move orders for no reason.
 */
public final class CurrentPlan {
  private static final double BALANCE_TOLERANCE = 1e-5;

  private record Slot(Position position, int period) {}

  private final Problem before;
  private final Plan plan;

  public CurrentPlan(Problem before, Plan plan) {
    this.before = before;
    this.plan = plan;
  }

  /**
   * This plan without what has since been released or served. Empty if the new problem's
   * constraints or net supply differ, or the plan is no longer feasible.
   */
  public Optional<PlanProjection> carriedOverTo(Problem now, double solveSeconds) {
    if (!sameConstraints(now)) {
      return Optional.empty();
    }
    List<Plan.Flow> orders = now.published().flows().stream().filter(f -> !delivers(f)).toList();
    Map<Slot, Double> difference = net(now, orders);
    net(before, plan.flows().stream().filter(flow -> !delivers(flow)).toList())
        .forEach((slot, net) -> difference.merge(slot, -net, Double::sum));
    if (difference.values().stream().anyMatch(amount -> Math.abs(amount) > BALANCE_TOLERANCE)) {
      return Optional.empty();
    }
    List<Plan.Flow> flows =
        Stream.concat(orders.stream(), plan.flows().stream().filter(this::delivers))
            .sorted(Comparator.comparingInt(flow -> flow.period().index()))
            .toList();
    List<Plan.Sales> sales = plan.sales().stream().map(s -> remainingSales(s, now)).toList();
    double profit =
        new PlanProjection(now, new Plan(flows, sales, 0, 0, 0, 0)).statement().profit();
    double shift = profit - plan.profit();
    try {
      return Optional.of(
          PlanVerifier.verify(
              now,
              new Plan(
                  flows,
                  sales,
                  plan.objective() + shift,
                  plan.bound() + shift,
                  profit,
                  solveSeconds)));
    } catch (PlanVerifier.InfeasiblePlanException noLongerFeasible) {
      return Optional.empty();
    }
  }

  private boolean sameConstraints(Problem now) {
    return before.horizon().equals(now.horizon())
        && before.options().equals(now.options())
        && Objects.equals(before.snapshot().estimates(), now.snapshot().estimates())
        && before.snapshot().disruptions().equals(now.snapshot().disruptions())
        && Set.copyOf(before.snapshot().barred()).equals(Set.copyOf(now.snapshot().barred()));
  }

  private Plan.Sales remainingSales(Plan.Sales sales, Problem now) {
    Market market = Objects.requireNonNull(now.network().market(sales.market()));
    List<Double> served = new ArrayList<>();
    for (Period t : now.horizon().periods()) {
      double since = open(before, market, t) - open(now, market, t);
      served.add(Math.max(0, sales.served().get(t.index()) - since));
    }
    return new Plan.Sales(sales.market(), List.copyOf(served));
  }

  private boolean delivers(Plan.Flow flow) {
    return before.network().delivers(flow.route());
  }

  /** Supply minus requirements, by position, in each period that the objective covers. */
  private static Map<Slot, Double> net(Problem problem, List<Plan.Flow> orders) {
    Map<Slot, Double> net = new HashMap<>();
    FirmOrders firm = problem.firm();
    int periods = problem.horizon().length() + problem.tailLength();
    for (Position position : firm.positions()) {
      add(net, position, Period.NOW, firm.opening(position));
      firm.arrivals(position).forEach((t, amount) -> add(net, position, new Period(t), amount));
      for (Period t = Period.NOW; t.index() < periods; t = t.plus(1)) {
        add(net, position, t, -firm.drawn(position, t));
      }
    }
    for (Market market : problem.network().markets()) {
      for (Period t = Period.NOW; t.index() < periods; t = t.plus(1)) {
        add(net, market.position(), t, -open(problem, market, t));
      }
    }
    for (Plan.Flow flow : orders) {
      Route route = flow.route();
      add(net, route.destination(), problem.arrival(route, flow.period()), flow.quantity());
      for (Network.Input input : problem.network().inputsOf(route)) {
        add(net, input.position(), flow.period(), -flow.quantity() * input.perUnit());
      }
    }
    return net;
  }

  private static double open(Problem problem, Market market, Period t) {
    return problem.demand().of(market, t) + (t.isNow() ? problem.demand().backlog(market) : 0);
  }

  private static void add(Map<Slot, Double> net, Position position, Period t, double amount) {
    if (amount != 0) {
      net.merge(new Slot(position, t.index()), amount, Double::sum);
    }
  }
}
