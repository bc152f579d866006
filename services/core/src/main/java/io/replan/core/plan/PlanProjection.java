package io.replan.core.plan;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The stock, service and profit statement that a plan leads to, computed without a solver. */
public final class PlanProjection {
  private static final double ZERO_TOLERANCE = 1e-6;

  /** One position's figures by period. */
  private static final class Ledger {
    final double[] received;
    final double[] issued;
    final double[] served;
    final double[] unmet;
    final double[] uncovered;
    final double[] closing;

    Ledger(int periods) {
      received = new double[periods];
      issued = new double[periods];
      served = new double[periods];
      unmet = new double[periods];
      uncovered = new double[periods];
      closing = new double[periods];
    }
  }

  private final Problem problem;
  private final Plan plan;
  private final List<Period> periods;
  private final Map<Position, Ledger> ledgers = new LinkedHashMap<>();
  private final Ledger emptyLedger;
  private final List<PeriodWorkload> workloads = new ArrayList<>();
  private final Statement.Builder statement = new Statement.Builder();
  private double demanded;
  private double servedInTime;

  /** Projects a plan whose routes, markets and periods the problem has. */
  public PlanProjection(Problem problem, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    periods = problem.horizon().periods();
    emptyLedger = new Ledger(periods.size());
    problem.network().stocks().forEach(stock -> open(stock.position()));
    problem.firm().positions().forEach(this::open);
    applyFlows();
    applySales();
    ledgers.forEach(this::balance);
    chargeInventory();
    chargeChanges();
  }

  public Problem problem() {
    return problem;
  }

  public Plan plan() {
    return plan;
  }

  public Set<Position> positions() {
    return Collections.unmodifiableSet(ledgers.keySet());
  }

  /** Closing stock. It is negative where the plan uses stock that is not there. */
  public double stock(Position position, Period t) {
    return ledger(position).closing[t.index()];
  }

  /** What the plan's own orders bring in. */
  public double received(Position position, Period t) {
    return ledger(position).received[t.index()];
  }

  /** What the plan's own orders take out. */
  public double issued(Position position, Period t) {
    return ledger(position).issued[t.index()];
  }

  public double served(Position market, Period t) {
    return ledger(market).served[t.index()];
  }

  /** The period's lost sales, or the backlog at its end. Negative where too much is served. */
  public double unmet(Position market, Period t) {
    return ledger(market).unmet[t.index()];
  }

  /** The requirements of firm orders here that stock does not cover. */
  public double uncovered(Position position, Period t) {
    return ledger(position).uncovered[t.index()];
  }

  /** The plan's orders and the firm ones together. */
  public PeriodWorkload workload(Period t) {
    return workloads.get(t.index());
  }

  /** The share of demand that is served in its own period. */
  public double fillRate() {
    return demanded > 0 ? servedInTime / demanded : 1;
  }

  public Statement statement() {
    return statement.build();
  }

  private void applyFlows() {
    Network network = problem.network();
    for (Period t : periods) {
      PeriodWorkload workload = new PeriodWorkload(network);
      problem.firm().workload(t).quantities().forEach(workload::add);
      workloads.add(workload);
    }
    for (Plan.Flow flow : plan.flows()) {
      workload(flow.period()).add(flow.route(), flow.quantity());
      for (Network.Input input : network.inputsOf(flow.route())) {
        open(input.position()).issued[flow.period().index()] += flow.quantity() * input.perUnit();
      }
      Period arrival = problem.arrival(flow.route(), flow.period());
      if (problem.horizon().contains(arrival)) {
        open(flow.route().destination()).received[arrival.index()] += flow.quantity();
      }
    }
    periods.forEach(t -> workload(t).charge(t, problem.limits(), statement));
  }

  private void applySales() {
    for (Plan.Sales sales : plan.sales()) {
      double[] served = open(sales.market()).served;
      Arrays.setAll(served, t -> sales.served().get(t));
    }
    for (Market market : problem.network().markets()) {
      Ledger ledger = open(market.position());
      double owed = problem.demand().backlog(market);
      for (Period t : periods) {
        double demand = problem.demand().of(market, t);
        double served = ledger.served[t.index()];
        double unmet = owed + demand - served;
        ledger.unmet[t.index()] = Math.abs(unmet) < ZERO_TOLERANCE ? 0 : unmet;
        owed = market.backorders() ? unmet : 0;
        demanded += demand;
        servedInTime += Math.max(0, demand - Math.max(0, unmet));
        statement.add(Statement.Line.REVENUE, served * market.price());
        statement.add(Statement.Line.SHORTAGE, unmet * market.shortageCost());
        statement.add(
            Statement.Line.BAND_PENALTIES, unmet * problem.targets().withholding(market, t, false));
      }
    }
  }

  private void balance(Position position, Ledger ledger) {
    FirmOrders firm = problem.firm();
    double stock = firm.opening(position);
    for (Period t : periods) {
      int i = t.index();
      double drawn = firm.drawn(position, t);
      stock += firm.arriving(position, t) + ledger.received[i] - drawn;
      if (stock < -ZERO_TOLERANCE) {
        ledger.uncovered[i] = Math.min(drawn, -stock);
        stock += ledger.uncovered[i];
      }
      stock -= ledger.issued[i] + ledger.served[i];
      ledger.closing[i] = Math.abs(stock) < ZERO_TOLERANCE ? 0 : stock;
    }
  }

  private void chargeInventory() {
    InventoryCosts costs = new InventoryCosts(problem);
    periods.forEach(t -> costs.charge(t, position -> stock(position, t), statement));
  }

  /** |new − old| = new + old − 2 · min(new, old) */
  private void chargeChanges() {
    PublishedPlan published = problem.published();
    double charge = 0;
    for (Plan.Flow flow : published.flows()) {
      charge += published.changeCost(flow.route()) * flow.quantity();
    }
    for (Plan.Flow flow : plan.flows()) {
      double kept = Math.min(flow.quantity(), published.quantity(flow.route(), flow.period()));
      charge += published.changeCost(flow.route()) * (flow.quantity() - 2 * kept);
    }
    statement.add(Statement.Line.CHANGE_COSTS, Math.max(0, charge));
  }

  private Ledger open(Position position) {
    return ledgers.computeIfAbsent(position, p -> new Ledger(periods.size()));
  }

  private Ledger ledger(Position position) {
    return ledgers.getOrDefault(position, emptyLedger);
  }
}
