package io.replan.design.positioning;

import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.MarketDemand;
import java.util.List;

/**
 * A lane by which a supplier or plant can replenish a site. Times are in periods.
 *
 * @param perUnit the cost of a unit until it leaves the site, excluding safety stock
 * @param holding the cost of holding a unit at the site
 * @param z the safety factor of the service level
 */
public record InboundLane(
    Route route,
    CostBreakdown perUnit,
    double holding,
    double lead,
    double leadSd,
    double review,
    double z,
    LeadTimeRisk risk) {

  public SiteId site() {
    return route.to();
  }

  /**
   * The part of the variance of a market's lead time demand that is independent of other markets.
   */
  double independentVariance(MarketDemand demand) {
    double late = risk == LeadTimeRisk.INDEPENDENT ? leadSd * demand.mean() : 0;
    return (lead + review) * demand.sd() * demand.sd() + late * late;
  }

  /** The part of its standard deviation that is perfectly correlated with other markets. */
  double correlatedDeviation(MarketDemand demand) {
    return risk == LeadTimeRisk.SHARED ? leadSd * demand.mean() : 0;
  }

  /**
   * The standard deviation of pooled lead time demand, for a share x of each delivery's market: √(Σ
   * independentVariance · x² + (Σ correlatedDeviation · x)²).
   */
  double deviation(List<DeliveryPath> deliveries, double[] shares) {
    double own = 0;
    double shared = 0;
    for (int i = 0; i < shares.length; i++) {
      MarketDemand demand = deliveries.get(i).demand();
      own += independentVariance(demand) * shares[i] * shares[i];
      shared += correlatedDeviation(demand) * shares[i];
    }
    return Math.sqrt(own + shared * shared);
  }

  /** The cost of the safety stock for each unit of deviation. */
  double riskCost() {
    return holding * z;
  }

  /** The cost of serving a delivery's whole market, excluding safety stock. */
  double flowCost(DeliveryPath delivery) {
    return delivery.demand().mean() * perUnit.total() + delivery.cost();
  }

  /** The cost of a delivery's whole market if the site served no other. */
  double costAlone(DeliveryPath delivery) {
    return flowCost(delivery) + riskCost() * deviation(List.of(delivery), new double[] {1});
  }

  /** Whether this lane is at least as good as another lane into the same site, for any markets. */
  boolean dominates(InboundLane other) {
    return perUnit.total() <= other.perUnit.total()
        && (riskCost() == 0 || (lead <= other.lead && leadSd <= other.leadSd));
  }
}
