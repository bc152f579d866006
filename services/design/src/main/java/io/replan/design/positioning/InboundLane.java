package io.replan.design.positioning;

import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.MarketDemand;
import java.util.List;

/**
 * A lane by which a supplier or plant can stock a site. Times are in periods.
 *
 * @param perUnit all that a unit costs until it leaves the site, but for safety stock
 * @param holding the cost of a unit of stock there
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

  /** The variance of a market's demand until the next delivery, where it is the market's alone. */
  double independentVariance(MarketDemand need) {
    double late = risk == LeadTimeRisk.INDEPENDENT ? leadSd * need.mean() : 0;
    return (lead + review) * need.sd() * need.sd() + late * late;
  }

  /** The deviation that a market adds in step with all others. */
  double correlatedDeviation(MarketDemand need) {
    return risk == LeadTimeRisk.SHARED ? leadSd * need.mean() : 0;
  }

  /** √(Σ own · x² + (Σ shared · x)²), for a share x of each delivery's market. */
  double deviation(List<DeliveryPath> deliveries, double[] shares) {
    double own = 0;
    double shared = 0;
    for (int i = 0; i < shares.length; i++) {
      MarketDemand need = deliveries.get(i).demand();
      own += independentVariance(need) * shares[i] * shares[i];
      shared += correlatedDeviation(need) * shares[i];
    }
    return Math.sqrt(own + shared * shared);
  }

  /** The cost of the safety stock for each unit of deviation. */
  double riskCost() {
    return holding * z;
  }

  /** The cost of a delivery's whole market, but for safety stock. */
  double flowCost(DeliveryPath delivery) {
    return delivery.demand().mean() * perUnit.total() + delivery.cost();
  }

  /** The cost of a delivery's whole market if the site served no other. */
  double costAlone(DeliveryPath delivery) {
    return flowCost(delivery) + riskCost() * deviation(List.of(delivery), new double[] {1});
  }

  /** Whether another inlet of the same site can never do better. */
  boolean dominates(InboundLane other) {
    return perUnit.total() <= other.perUnit.total()
        && (riskCost() == 0 || (lead <= other.lead && leadSd <= other.leadSd));
  }
}
