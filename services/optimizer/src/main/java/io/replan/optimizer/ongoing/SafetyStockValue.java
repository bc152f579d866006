package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.StockTarget;
import io.replan.core.plan.StockTargets;
import io.replan.core.plan.UnitValuation;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The value of safety stock: the expected shortage cost that closing stock avoids when demand and
 * lead times differ from the plan. This is the marginal analysis of the newsvendor model.
 *
 * <pre>
 * value of one more unit at stock s = underage cost · P(error > s),   error ~ N(0, σ²)
 * σ = √(variance over the lead time in and the way down) − √(variance over the way down)
 * </pre>
 *
 * Each echelon thus covers the uncertainty that its own lead time adds to what the echelons below
 * it cover. With backorders, the underage cost is one period's shortage cost. With lost sales it is
 * the margin spread over the lead time, since a unit saves one sale until it is replaced. The curve
 * is approximated by a few steps, capped so that holding a unit never beats selling it.
 */
final class SafetyStockValue {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
  private static final int STEPS = 3;

  /** Each step is worth this many times the next. */
  private static final double STEP_RATIO = 2.5;

  /** A market that a position supplies, with the units used per sale and the lead time to it. */
  private record Outlet(DemandMoments demand, double units, int down) {}

  /** The value that a step adds to each unit of stock below z standard deviations. */
  private record Step(double z, double unitValue) {}

  /**
   * The demand and lead-time uncertainty that a position faces.
   *
   * @param spread the variance of the pipeline stock, as a multiple of a period's flow squared
   */
  private record Exposure(List<Outlet> outlets, int lead, double spread, List<Step> steps) {}

  private final Network network;
  private final RegularSourcing sourcing;
  private final int periods;
  private final Map<Position, DemandMoments> moments = new HashMap<>();
  private final Map<Position, Double> cumulativeLeads = new HashMap<>();
  private final Map<Position, Exposure> exposures = new HashMap<>();
  private final Set<Position> buffered = new HashSet<>();

  SafetyStockValue(Problem problem) {
    network = problem.network();
    sourcing = network.sourcing();
    periods = problem.horizon().length() + problem.tailLength();
    network
        .markets()
        .forEach(m -> moments.put(m.position(), new DemandMoments(m, problem.demand(), periods)));
    sourcing.positions().forEach(this::addUpLeads);
    for (StockPoint stock : network.stocks()) {
      Exposure exposure = exposureOf(stock);
      exposures.put(stock.position(), exposure);
      if (IntStream.range(0, periods).anyMatch(t -> errorSd(exposure, t) > 0)) {
        buffered.addAll(sourcing.marketsFedBy(stock.position()).keySet());
      }
    }
  }

  /** Whether any stock that supplies this market has safety stock. */
  boolean covers(Market market) {
    return buffered.contains(market.position());
  }

  /** A stock's value steps in a period, each as a minimum level with its shortfall penalty. */
  List<StockTarget> of(StockPoint stock, Period t) {
    Exposure exposure = Objects.requireNonNull(exposures.get(stock.position()));
    double sd = errorSd(exposure, t.index());
    List<StockTarget> steps = new ArrayList<>();
    for (Step step : exposure.steps()) {
      double level = Math.min(step.z() * sd, stock.band().max());
      if (level > 0) {
        steps.add(new StockTarget(level, Double.POSITIVE_INFINITY, step.unitValue(), 0));
      }
    }
    return steps;
  }

  private double errorSd(Exposure exposure, int t) {
    double whole = 0;
    double below = 0;
    double flow = 0;
    for (Outlet outlet : exposure.outlets()) {
      DemandMoments demand = outlet.demand();
      int sold = Math.min(t + outlet.down(), periods - 1);
      if (demand.mean(sold) > 0) {
        double scale = outlet.units() * outlet.units();
        whole += scale * demand.variance(t - exposure.lead(), sold);
        below += outlet.down() == 0 ? 0 : scale * demand.variance(t, sold);
        flow += outlet.units() * demand.mean(sold);
      }
    }
    return Math.sqrt(whole + flow * flow * exposure.spread()) - Math.sqrt(below);
  }

  private Exposure exposureOf(StockPoint stock) {
    Position position = stock.position();
    double lead = 0;
    double spread = 0;
    for (SafetyStock.Lead source : SafetyStock.leadsInto(position, network)) {
      lead += source.share() * Math.ceil(source.mean() - PlanTolerances.LEAD_TIME_ROUNDING);
      // Orders placed every period can cross, which limits the effect of a variable lead time.
      spread +=
          source.share() * Math.min(source.sd() * source.sd(), source.sd() / Math.sqrt(Math.PI));
    }
    List<Outlet> outlets = new ArrayList<>();
    double underageCost = 0;
    double weights = 0;
    double cap = Double.POSITIVE_INFINITY;
    for (var fed : sourcing.marketsFedBy(position).entrySet()) {
      Market market = Objects.requireNonNull(network.market(fed.getKey()));
      double down = cumulativeLead(fed.getKey()) - cumulativeLead(position);
      DemandMoments demand = Objects.requireNonNull(moments.get(fed.getKey()));
      outlets.add(new Outlet(demand, fed.getValue(), (int) Math.max(0, Math.round(down))));
      double weight = fed.getValue() * demand.total();
      double share = UnitValuation.share(position, fed.getKey(), network);
      double margin = share * UnitValuation.margin(market, network);
      boolean backordered = market.backorders() && market.shortageCost() > 0;
      underageCost += weight * (backordered ? share * market.shortageCost() : margin / (lead + 1));
      weights += weight;
      cap =
          Math.min(
              cap,
              StockTargets.SHARE_OF_MARGIN
                  * (backordered ? share * market.shortageCost() : margin / periods));
    }
    List<Step> steps =
        underageCost > 0 ? steps(underageCost / weights, stock.holdingCost() + cap) : List.of();
    return new Exposure(outlets, (int) Math.round(lead), spread, steps);
  }

  private static List<Step> steps(double underageCost, double cap) {
    List<Step> steps = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      double height = Math.min(underageCost / 2, cap) / Math.pow(STEP_RATIO, step);
      double z =
          -STANDARD.inverseCumulativeProbability(height / Math.sqrt(STEP_RATIO) / underageCost);
      steps.add(new Step(z, step == STEPS - 1 ? height : height - height / STEP_RATIO));
    }
    return steps;
  }

  /** Records the mean cumulative lead time from purchase to this position, over regular sources. */
  private void addUpLeads(Position position) {
    double total = 0;
    for (RegularSourcing.Source source : sourcing.sourcesOf(position)) {
      double before =
          network.inputsOf(source.route()).stream()
              .mapToDouble(in -> cumulativeLead(in.position()))
              .max()
              .orElse(0);
      total +=
          source.share() * (before + network.settings().periods(network.leadDays(source.route())));
    }
    cumulativeLeads.put(position, total);
  }

  private double cumulativeLead(Position position) {
    return cumulativeLeads.getOrDefault(position, 0.0);
  }
}
