package io.replan.core.plan;

import static java.util.stream.Collectors.joining;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a plan against its problem without the solver, and without trusting it. */
public final class PlanVerifier {
  private static final double ABSOLUTE_TOLERANCE = 1e-4;
  private static final double RELATIVE_TOLERANCE = 1e-6;
  private static final int MAX_REPORTED_VIOLATIONS = 5;

  /** A plan that breaks a rule. */
  public static final class InfeasiblePlanException extends Exception {
    private static final long serialVersionUID = 1;

    InfeasiblePlanException(List<String> violations) {
      super(violations.stream().limit(MAX_REPORTED_VIOLATIONS).collect(joining("; ")));
    }
  }

  private final Problem problem;
  private final Network network;
  private final List<String> violations = new ArrayList<>();

  private PlanVerifier(Problem problem) {
    this.problem = problem;
    network = problem.network();
  }

  /** Checks every hard constraint and the stated profit, and returns the plan's projection. */
  public static PlanProjection verify(Problem problem, Plan plan) throws InfeasiblePlanException {
    PlanVerifier verifier = new PlanVerifier(problem);
    verifier.checkOrders(plan);
    verifier.checkShapeOfSales(plan);
    verifier.throwIfViolated();
    PlanProjection projection = new PlanProjection(problem, plan);
    verifier.checkStock(projection);
    verifier.checkSales(projection);
    problem.horizon().periods().forEach(t -> verifier.checkCapacities(projection.workload(t), t));
    verifier.checkProfit(projection);
    verifier.throwIfViolated();
    return projection;
  }

  private void checkOrders(Plan plan) {
    Set<Map.Entry<Route, Period>> seen = new HashSet<>();
    for (Plan.Flow flow : plan.flows()) {
      Route route = flow.route();
      Period t = flow.period();
      if (!network.has(route) || !problem.horizon().contains(t) || !seen.add(Map.entry(route, t))) {
        violation(t, route + " is unknown, outside the horizon or given twice");
      } else if (!(flow.quantity() > 0) || Double.isInfinite(flow.quantity())) {
        violation(t, route + " has the quantity " + flow.quantity());
      } else if (!network.delivers(route) && !problem.lotSize(route).allows(flow.quantity())) {
        violation(t, route + " cannot be ordered in a quantity of " + flow.quantity());
      } else if (exceeds(flow.quantity(), problem.room(route, t))) {
        violation(t, route + " exceeds its capacity");
      }
    }
  }

  private void checkShapeOfSales(Plan plan) {
    for (Plan.Sales sales : plan.sales()) {
      if (network.market(sales.market()) == null
          || sales.served().size() != problem.horizon().length()
          || !sales.served().stream().allMatch(served -> served >= -ABSOLUTE_TOLERANCE)) {
        violations.add("the sales of " + sales.market() + " fit no market");
      }
    }
  }

  private void checkStock(PlanProjection projection) {
    for (Position position : projection.positions()) {
      double firmSupply = problem.firm().opening(position);
      double turnover = 0;
      for (Period t : problem.horizon().periods()) {
        firmSupply += problem.firm().arriving(position, t);
        turnover += projection.received(position, t);
        double slack = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * (firmSupply + turnover);
        double stock = projection.stock(position, t);
        if (stock < -slack) {
          violation(t, position + " falls to " + stock);
        } else if (network.stock(position) == null && stock > firmSupply + slack) {
          violation(t, position + " is held, but the site does not stock it");
        }
      }
    }
  }

  private void checkSales(PlanProjection projection) {
    for (Market market : network.markets()) {
      for (Period t : problem.horizon().periods()) {
        double served = projection.served(market.position(), t);
        double open = served + projection.unmet(market.position(), t);
        if (exceeds(served, Math.min(open, problem.demand().salesLimit(market, t)))) {
          violation(t, market.position() + " is served more than it takes");
        }
      }
    }
  }

  private void checkCapacities(PeriodWorkload all, Period t) {
    PeriodWorkload firm = problem.firm().workload(t);
    for (Route route : all.quantities().keySet()) {
      Position origin = route.origin();
      if (exceeds(all.leaving(origin), firm.leaving(origin) + problem.outflowRoom(origin, t))) {
        violation(t, origin + " exceeds what the site can send");
      }
    }
    for (Site site : network.sites()) {
      SiteId id = site.id();
      if (exceeds(all.leaving(id), firm.leaving(id) + problem.throughputRoom(site, t))) {
        violation(t, id + " exceeds its throughput");
      }
      if (exceeds(all.hours(id), firm.hours(id) + problem.hoursRoom(site, t))) {
        violation(t, id + " exceeds its hours");
      }
    }
  }

  private void checkProfit(PlanProjection projection) {
    Statement statement = projection.statement();
    double turnover = statement.amounts().values().stream().mapToDouble(Math::abs).sum();
    double claimed = projection.plan().profit();
    if (!(Math.abs(claimed - statement.profit()) <= 0.01 + RELATIVE_TOLERANCE * turnover)) {
      violations.add("its profit is " + statement.profit() + ", not " + claimed);
    }
  }

  private static boolean exceeds(double amount, double limit) {
    return amount > limit + ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(limit);
  }

  private void violation(Period t, String what) {
    violations.add("on " + problem.horizon().startOf(t) + ", " + what);
  }

  private void throwIfViolated() throws InfeasiblePlanException {
    if (!violations.isEmpty()) {
      throw new InfeasiblePlanException(violations);
    }
  }
}
