package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The shortage risk of a stock that serves only its own market, where shortages are lost. The
 * distribution of the stock is projected from the firm position until a new order can arrive, so
 * sales that are lost before then do not count against that order (Morton 1971; Zipkin 2008).
 *
 * <pre>
 * need[t] = demand[t] − firm arrivals[t] − left[t−1],   left[t] = (−need[t])⁺
 * </pre>
 */
final class LostSalesProjection {
  /** The lattice points per standard deviation of a period's demand, unless it is a count. */
  private static final double POINTS_PER_SD = 3;

  private final DemandMoments demand;
  private final boolean wholeUnits;
  private final int lead;
  private final double margin;
  private final double holding;
  private final List<ShortageRisk> risks = new ArrayList<>();

  /**
   * {@code leadVariance} is what a variable lead time adds to the need in the period of arrival.
   */
  LostSalesProjection(
      Problem problem,
      StockPoint stock,
      Market market,
      DemandMoments demand,
      int lead,
      double leadVariance) {
    this.demand = demand;
    this.lead = lead;
    wholeUnits = problem.network().item(stock.position().item()).unit() == 1;
    margin = UnitValuation.margin(market, problem.network());
    holding = stock.holdingCost();
    double variance = demand.variance(0, lead) + leadVariance;
    if (variance <= 0) {
      return;
    }
    boolean counts =
        wholeUnits
            && LatticeDistribution.suitsCount(
                demand.mean(0, lead) / (lead + 1), variance / (lead + 1));
    LatticeDistribution need =
        LatticeDistribution.zero(
            counts ? 1 : Math.sqrt(variance / (lead + 1)) / POINTS_PER_SD, counts);
    FirmOrders firm = problem.firm();
    double planned = 0;
    double underage = underage(lead);
    for (int t = 0; t <= lead; t++) {
      Period period = new Period(t);
      double supply =
          (t == 0 ? firm.opening(stock.position()) : 0)
              + firm.arriving(stock.position(), period)
              - firm.drawn(stock.position(), period);
      double open = problem.demand().of(market, period);
      double mean = Math.min(open, demand.mean(t));
      double spread = demand.varianceShare(t, lead) + (t == lead ? leadVariance : 0);
      planned = Math.max(0, planned) + supply - open;
      if (mean > 0 && spread > 0) {
        need =
            need.atMostZero()
                .plus(open - mean - supply, QuantityDistribution.fit(mean, spread, counts));
      } else {
        need = need.atMostZero().plus(open - supply);
      }
      risks.add(new ShortageRisk(need, planned, underage, holding));
    }
  }

  /** The risk in a period up to the first regular arrival, if that period's demand is uncertain. */
  Optional<ShortageRisk> at(int t) {
    return t < risks.size() && demand.mean(t) > 0 && (t == lead || demand.variance(0, t) > 0)
        ? Optional.of(risks.get(t))
        : Optional.empty();
  }

  /** The risk in a period that begins with an empty shelf, if its demand is uncertain. */
  Optional<ShortageRisk> fromEmpty(int t) {
    return demandIn(t).map(need -> new ShortageRisk(need, -demand.mean(t), underage(t), holding));
  }

  /**
   * The margin, divided by the stockouts that come together. After one, the shelf is empty and the
   * orders of a lead time are already placed, so more tend to follow; but a spare unit saves only
   * one sale. The stock then moves as a random walk, which is at a new low after k periods with
   * probability ∏ (j − 1 + r) / j, where r is the chance that a period takes more than it brings
   * (Sparre Andersen 1953). Only the part of r beyond the newsvendor's usual risk counts.
   */
  private double underage(int t) {
    double mean = demand.mean(t);
    double usual = holding / (holding + margin);
    double exceeding =
        demandIn(t).map(d -> d.exceeds(d.discrete() ? Math.rint(mean) : mean)).orElse(0.0);
    double again = Math.max(0, (exceeding - usual) / (1 - usual));
    double stockouts = 1;
    double newLow = 1;
    for (int k = 1; k <= lead; k++) {
      newLow *= (k - 1 + again) / k;
      stockouts += newLow;
    }
    return margin / stockouts;
  }

  private Optional<QuantityDistribution> demandIn(int t) {
    double variance = demand.variance(t, t);
    return demand.mean(t) > 0 && variance > 0
        ? Optional.of(QuantityDistribution.fit(demand.mean(t), variance, wholeUnits))
        : Optional.empty();
  }
}
