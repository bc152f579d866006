package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.OpenDemand;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The value of safety stock: the expected shortage cost that closing stock avoids when demand and
 * lead times differ from the plan. This is the marginal analysis of the newsvendor model.
 *
 * <p>Until a new order can arrive, a stock that serves only its own lost-sales market has the risk
 * that {@link LostSalesProjection} gives. Elsewhere the need is the demand of a lead time and a
 * period, with
 *
 * <pre>
 * σ = √(variance over the lead time in and the way down) − √(variance over the way down)
 * </pre>
 *
 * Each echelon thus covers the uncertainty that its own lead time adds to what the echelons below
 * it cover. With backorders, the underage cost is one period's shortage cost. With lost sales it is
 * the margin spread over the lead time, since a unit saves one sale until it is replaced. The value
 * is capped so that holding a unit never beats selling it.
 */
final class SafetyStockValue {
  private static final int MAX_LAYERS = 2;

  /** In the last period of the business, the cost of the goods decides which layers pay. */
  private static final int MAX_FINAL_LAYERS = 5;

  /**
   * What rounding can leave over: a unit of a new order, and one of a published order that is kept.
   */
  private static final int ROUNDING_UNITS = 2;

  /** A market that a position supplies, with the units used per sale and the lead time to it. */
  private record Outlet(DemandMoments demand, double units, int down) {}

  /**
   * The demand and lead-time uncertainty that a position faces.
   *
   * @param spread the variance of the pipeline stock, as a multiple of a period's flow squared
   * @param cap the most that a unit may earn in a period, beyond its holding cost
   */
  private record Exposure(
      List<Outlet> outlets, int lead, double spread, double underage, double cap) {}

  private final Problem problem;
  private final Map<Position, LostSalesProjection> projections = new HashMap<>();
  private final Network network;
  private final RegularSourcing sourcing;
  private final int periods;
  private final Map<Position, DemandMoments> moments = new HashMap<>();
  private final Map<Position, Double> cumulativeLeads = new HashMap<>();
  private final Map<Position, Exposure> exposures = new HashMap<>();
  private final Set<Position> buffered = new HashSet<>();

  SafetyStockValue(Problem problem) {
    this.problem = problem;
    network = problem.network();
    sourcing = network.sourcing();
    periods = problem.horizon().length() + problem.tailLength();
    network
        .markets()
        .forEach(m -> moments.put(m.position(), new DemandMoments(m, problem, periods)));
    sourcing.positions().forEach(this::addUpLeads);
    for (StockPoint stock : network.stocks()) {
      Exposure exposure = exposureOf(stock);
      exposures.put(stock.position(), exposure);
      if (IntStream.range(0, periods).anyMatch(t -> errorSd(exposure, t) > 0)) {
        buffered.addAll(sourcing.marketsFedBy(stock.position()).keySet());
        project(stock, exposure);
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
    ShortageRisk risk = risk(stock, exposure, t.index()).orElse(null);
    if (risk == null) {
      return List.of();
    }
    double holding = stock.holdingCost();
    double cap = holding + exposure.cap();
    Market market = network.market(stock.position());
    if (market != null && isFinal(t)) {
      // No later order makes up for a shortage, and no later sale for a unit that is held back.
      return new ShortageRisk(risk.need(), risk.offset(), UnitValuation.ofSale(market), holding)
          .steps(
              cap + StockTargets.SHARE_OF_MARGIN * UnitValuation.margin(market, network),
              MAX_FINAL_LAYERS,
              0,
              stock.band().max());
    }
    // Whole orders and fractional mean sales leave stock over in the plan, but not on the
    // shelf. Charging for it would let later periods distort the order that is due now.
    double freeUpTo =
        risk.need().discrete() && t.index() > exposure.lead() && risk.target(cap) > risk.offset()
            ? Math.max(0, risk.target(cap)) + ROUNDING_UNITS
            : 0;
    return risk.steps(cap, MAX_LAYERS, freeUpTo, stock.band().max());
  }

  /**
   * The part of a period's demand that is not worth ordering for. The plan takes the mean as
   * certain, but a unit for slow or lumpy demand may wait so long that holding it costs more than
   * its margin. Customer orders are always worth it, and so is any sale from a stock with a
   * minimum.
   */
  double notWorthStocking(Market market, Period t) {
    LostSalesProjection projection = projections.get(market.position());
    StockPoint stock = network.stock(market.position());
    if (projection == null
        || stock == null
        || !problem.targets().inBusiness(t.plus(1))
        || market.minFill() > 0
        || problem.targets().min(stock) > 0
        || problem.targets().withholding(market, t, false) > 0) {
      return 0;
    }
    Exposure exposure = Objects.requireNonNull(exposures.get(stock.position()));
    OpenDemand demand = problem.demand();
    double booked =
        Math.max(0, demand.ordered(market, t) - demand.served(market, t))
            + demand.overdue(market, t);
    double unbooked = demand.of(market, t) - booked;
    return projection
        .at(t.index())
        .or(() -> projection.fromEmpty(t.index()))
        .map(risk -> -Math.max(risk.offset(), risk.target(stock.holdingCost() + exposure.cap())))
        .map(shortfall -> Math.max(0, Math.min(unbooked, shortfall)))
        .orElse(0.0);
  }

  private boolean isFinal(Period t) {
    return problem.horizon().contains(t) && !problem.targets().inBusiness(t.plus(1));
  }

  private void project(StockPoint stock, Exposure exposure) {
    Market market = network.market(stock.position());
    if (market != null
        && !market.backorders()
        && exposure.outlets().size() == 1
        && exposure.lead() < periods) {
      DemandMoments demand = exposure.outlets().get(0).demand();
      double leadVariance = Math.pow(demand.mean(exposure.lead()), 2) * exposure.spread();
      projections.put(
          stock.position(),
          new LostSalesProjection(problem, stock, market, demand, exposure.lead(), leadVariance));
    }
  }

  private Optional<ShortageRisk> risk(StockPoint stock, Exposure exposure, int t) {
    if (exposure.underage() <= 0) {
      return Optional.empty();
    }
    LostSalesProjection projection = projections.get(stock.position());
    if (projection != null && t <= exposure.lead()) {
      return projection.at(t);
    }
    double sd = errorSd(exposure, t);
    double mean = 0;
    for (Outlet outlet : exposure.outlets()) {
      int sold = Math.min(t + outlet.down(), periods - 1);
      mean += outlet.units() * outlet.demand().mean(sold - exposure.lead(), sold);
    }
    if (sd <= 0 || mean <= 0) {
      return Optional.empty();
    }
    boolean wholeUnits = network.item(stock.position().item()).unit() == 1;
    return Optional.of(
        new ShortageRisk(
            QuantityDistribution.fit(mean, sd * sd, wholeUnits),
            -mean,
            exposure.underage(),
            stock.holdingCost()));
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
    return new Exposure(
        outlets, (int) Math.round(lead), spread, weights > 0 ? underageCost / weights : 0, cap);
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
