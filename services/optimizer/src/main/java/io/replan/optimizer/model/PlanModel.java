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
import io.replan.core.plan.Problem;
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

/**
 * A planning problem as a mixed-integer program, with the columns and expressions that rules share.
 */
public final class PlanModel {

  private final Problem problem;
  private final TerminalObjective terminal;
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

  private PlanModel(Problem problem, TerminalObjective terminal) {
    this.problem = problem;
    this.terminal = terminal;
    periods = problem.horizon().periods();
    firmProjection = new PlanProjection(problem, new Plan(List.of(), List.of(), 0, 0, 0, 0));
    flows = new FlowColumns(problem, terminal, linear, objectiveTerms);
    stocks = new StockColumns(firmProjection, linear, objectiveTerms);
  }

  /** Builds the model by applying these rules in order. */
  public static PlanModel of(Problem problem, TerminalObjective terminal, List<ModelRule> rules) {
    PlanModel model = new PlanModel(problem, terminal);
    rules.forEach(rule -> rule.addTo(model));
    double maxLotCost = 1;
    for (Route route : problem.network().routes()) {
      double landed = problem.network().sourcing().landedCost(route);
      maxLotCost = Math.max(maxLotCost, landed * Math.max(1, problem.lotSize(route).minimum()));
    }
    model.objectiveTerms.writeObjective(model.linear, maxLotCost, model.periods.size());
    return model;
  }

  public Problem problem() {
    return problem;
  }

  public Network network() {
    return problem.network();
  }

  public List<Period> periods() {
    return periods;
  }

  /** The projection of the firm orders alone, with no new orders and no sales. */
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
      bigM = new BigMBounds(problem, terminal, linear);
    }
    return bigM;
  }

  /** A position's inflow less its outflow in a period. Rules add their terms to it. */
  public LinearExpression netInflow(Position position, Period t) {
    return netInflows.computeIfAbsent(position, p -> sumPerPeriod())[t.index()];
  }

  /** The positions that have any inflow or outflow. */
  public Set<Position> positionsWithFlow() {
    return Collections.unmodifiableSet(netInflows.keySet());
  }

  /** A market's sales in a period. */
  public LinearExpression served(Position market, Period t) {
    return sales.computeIfAbsent(market, p -> sumPerPeriod())[t.index()];
  }

  /**
   * Adds a sales column with this upper bound, which earns the market's price and draws its stock.
   */
  public Variable sell(Market market, Period t, double upper) {
    double limit = problem.targets().inBusiness(t) ? problem.demand().salesLimit(market, t) : 0;
    Variable served = linear.variable(0, Math.min(upper, limit));
    served(market.position(), t).add(served);
    netInflow(market.position(), t).add(served, -1);
    objectiveTerms.profit().add(served, market.price());
    return served;
  }

  /** The hours that planned orders take at a plant. Rules add their terms to it. */
  public LinearExpression hours(SiteId plant, Period t) {
    return hours.computeIfAbsent(plant, p -> sumPerPeriod())[t.index()];
  }

  /** Adds the slack column of a soft constraint, with a penalty that outweighs any profit. */
  public Variable violation(double upper, double weight) {
    Variable amount = linear.variable(0, upper);
    objectiveTerms.add(new ObjectiveTerms.Violation(amount, weight));
    return amount;
  }

  /** Adds a binary setup column at this cost. The caller adds the rows that link it to its use. */
  public Variable setup(Period t, LinearExpression use, double cost) {
    return charge(new FixedCharge(linear.integer(0, 1), t, use, null), cost);
  }

  /** Adds an integer column of loads at this cost each. The caller links it to its use. */
  public Variable loads(Lane.Carrier carrier, Period t, LinearExpression use, double cost) {
    return charge(new FixedCharge(linear.integer(0, LinearModel.UNLIMITED), t, use, carrier), cost);
  }

  public List<FixedCharge> charges() {
    return Collections.unmodifiableList(charges);
  }

  public List<FixedCharge> setups() {
    return charges.stream().filter(FixedCharge::isSetup).toList();
  }

  /** The absolute gap that the relative {@code gap} option allows at a solution's objective. */
  public double gapAmount(Solution solution) {
    return problem().options().gap() * Math.abs(objectiveTerms.objective(solution));
  }

  /** Whether the first solution's cumulative sales of some item are ever noticeably higher. */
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

  /** One unit or, for an item with decimals, 1% of a period's demand if that is less. */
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
