package io.replan.optimizer.model;

import io.replan.core.network.ItemId;
import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanningProblem;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One problem as a linear model: the columns that rules share, and the rows that they add. */
public final class PlanModel {

  private final PlanningProblem problem;
  private final TerminalObjective goal;
  private final List<Period> periods;
  private final PlanProjection firmProjection;
  private final LinearModel linear = new LinearModel();
  private final ObjectiveTerms objectiveTerms = new ObjectiveTerms();
  private final FlowColumns flows;
  private final StockColumns stocks;
  private final Map<Position, LinearExpression[]> netInflows = new LinkedHashMap<>();
  private final Map<Position, LinearExpression[]> sales = new HashMap<>();
  private final Map<SiteId, LinearExpression[]> hours = new HashMap<>();
  private final List<FixedCharge> charges = new ArrayList<>();
  private @Nullable BigMBounds bigM;

  private PlanModel(PlanningProblem problem, TerminalObjective goal) {
    this.problem = problem;
    this.goal = goal;
    periods = problem.horizon().periods();
    firmProjection = new PlanProjection(problem, new Plan(List.of(), List.of(), 0, 0, 0, 0));
    flows = new FlowColumns(problem, goal, linear, objectiveTerms);
    stocks = new StockColumns(firmProjection, linear, objectiveTerms);
  }

  /** The model that these rules make, in this order. */
  public static PlanModel of(
      PlanningProblem problem, TerminalObjective goal, List<ModelRule> rules) {
    PlanModel model = new PlanModel(problem, goal);
    rules.forEach(rule -> rule.addTo(model));
    double dearestLot = 1;
    for (Route route : problem.network().routes()) {
      double landed = problem.network().sourcing().landedCost(route);
      dearestLot = Math.max(dearestLot, landed * Math.max(1, problem.lotSize(route).minimum()));
    }
    model.objectiveTerms.writeObjective(model.linear, dearestLot, model.periods.size());
    return model;
  }

  public PlanningProblem problem() {
    return problem;
  }

  public Network network() {
    return problem.network();
  }

  public List<Period> periods() {
    return periods;
  }

  /** What happens if the plan adds nothing to the firm orders and sells nothing. */
  public PlanProjection firmProjection() {
    return firmProjection;
  }

  public LinearModel linear() {
    return linear;
  }

  public ObjectiveTerms objectiveTerms() {
    return objectiveTerms;
  }

  public FlowColumns flows() {
    return flows;
  }

  public StockColumns stocks() {
    return stocks;
  }

  public BigMBounds bigM() {
    if (bigM == null) {
      bigM = new BigMBounds(problem, goal, linear);
    }
    return bigM;
  }

  /** What enters a position in a period less what leaves it. Rules add to it. */
  public LinearExpression netInflow(Position position, Period t) {
    return netInflows.computeIfAbsent(position, p -> sumPerPeriod())[t.index()];
  }

  /** The positions that anything enters or leaves. */
  public Set<Position> positionsWithFlow() {
    return Collections.unmodifiableSet(netInflows.keySet());
  }

  /** The demand that a market is served. */
  public LinearExpression served(Position market, Period t) {
    return sales.computeIfAbsent(market, p -> sumPerPeriod())[t.index()];
  }

  /** Opens a market for up to this much, which earns its price and leaves its stock. */
  public Variable sell(Market market, Period t, double most) {
    Variable served = linear.variable(0, Math.min(most, problem.demand().salesLimit(market, t)));
    served(market.position(), t).add(served);
    netInflow(market.position(), t).add(served, -1);
    objectiveTerms.profit().add(served, market.price());
    return served;
  }

  /** The hours that the plan's own orders take at a plant. Rules add to it. */
  public LinearExpression hours(SiteId plant, Period t) {
    return hours.computeIfAbsent(plant, p -> sumPerPeriod())[t.index()];
  }

  /** A column for the amount by which a commitment is missed. It stays as small as it can. */
  public Variable violation(double most, double weight) {
    Variable amount = linear.variable(0, most);
    objectiveTerms.add(new ObjectiveTerms.Violation(amount, weight));
    return amount;
  }

  /** A setup at this cost, which any use needs. The caller ties it to its use. */
  public Variable setup(Period t, LinearExpression use, double cost) {
    return charge(new FixedCharge(linear.integer(0, 1), t, use, null), cost);
  }

  /** A whole number of a carrier's loads at this cost each. The caller ties it to its use. */
  public Variable loads(Lane.Carrier carrier, Period t, LinearExpression use, double cost) {
    return charge(new FixedCharge(linear.integer(0, LinearModel.UNLIMITED), t, use, carrier), cost);
  }

  public List<FixedCharge> charges() {
    return Collections.unmodifiableList(charges);
  }

  public List<FixedCharge> setups() {
    return charges.stream().filter(FixedCharge::isSetup).toList();
  }

  /** The amount that the {@code gap} option comes to beside a solution. */
  public double gapAmount(Solution solution) {
    return problem().options().gap() * Math.abs(objectiveTerms.objective(solution));
  }

  /** Whether some item is sold more, or sooner, by an amount that a planner would notice. */
  public boolean servesMore(Solution one, Solution other) {
    Map<ItemId, Double> usual = new HashMap<>();
    for (Market market : network().markets()) {
      usual.merge(market.position().item(), network().sourcing().usualDemand(market), Double::sum);
    }
    Map<ItemId, Double> ahead = new HashMap<>();
    for (Period t : periods) {
      for (Market market : network().markets()) {
        LinearExpression served = served(market.position(), t);
        ahead.merge(market.position().item(), one.value(served) - other.value(served), Double::sum);
      }
      for (var item : usual.entrySet()) {
        if (ahead.getOrDefault(item.getKey(), 0.0)
            > noticeable(item.getKey(), item.getValue()) - PlanTolerances.SOLVER_NOISE) {
          return true;
        }
      }
    }
    return false;
  }

  /** A whole unit; of an item with decimals, a hundredth of a period's demand if that is less. */
  private double noticeable(ItemId item, double usualDemand) {
    return Math.max(network().item(item).unit(), Math.min(1, usualDemand / 100));
  }

  private Variable charge(FixedCharge charge, double cost) {
    objectiveTerms.profit().add(charge.count(), -cost);
    charges.add(charge);
    return charge.count();
  }

  private LinearExpression[] sumPerPeriod() {
    LinearExpression[] sums = new LinearExpression[periods.size()];
    Arrays.setAll(sums, t -> new LinearExpression());
    return sums;
  }
}
