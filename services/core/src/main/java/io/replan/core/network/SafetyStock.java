package io.replan.core.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Reorder points from a service level (Xu 2016, appendix B). Demand and lead times are in periods.
 *
 * @param mean the mean demand of a period
 * @param sd its standard deviation
 * @param skewed whether demand is lognormal
 */
public record SafetyStock(double mean, double sd, boolean skewed) {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** A source's lead time, and the share of the need that it carries. */
  public record Lead(double mean, double sd, double share) {}

  /** The pooled demand of all the markets that a position feeds. */
  public static SafetyStock at(Position position, Network network) {
    double variance = 0;
    boolean skewed = true;
    for (var fed : network.sourcing().marketsFedBy(position).entrySet()) {
      Market market = requireNonNull(network.market(fed.getKey()));
      variance += Math.pow(fed.getValue() * market.sdAt(network.sourcing().usualDemand(market)), 2);
      skewed &= market.distribution() == Market.Distribution.LOGNORMAL;
    }
    return new SafetyStock(network.sourcing().usualFlow(position), Math.sqrt(variance), skewed);
  }

  /** The lead times of a position's regular sources. */
  public static List<Lead> leadsInto(Position position, Network network) {
    double days = network.settings().periodDays();
    List<Lead> leads = new ArrayList<>();
    for (RegularSourcing.Source source : network.sourcing().sourcesOf(position)) {
      Lane lane = network.lane(source.route());
      leads.add(
          new Lead(
              network.leadDays(source.route()) / days,
              lane == null ? 0 : lane.leadDaysSd() / days,
              source.share()));
    }
    return leads;
  }

  /** The standard normal quantile of a service level. */
  public static double z(double serviceLevel) {
    return STANDARD.inverseCumulativeProbability(serviceLevel);
  }

  /** Σ share · (d·L + z·√(L·σd² + d²·σL²)) */
  public double reorderPoint(List<Lead> leads, double z) {
    return leads.stream().mapToDouble(lead -> lead.share() * mean * lead.mean()).sum()
        + onHand(leads, z);
  }

  /** The part of the reorder point that is beyond the mean demand of the lead time. */
  public double onHand(List<Lead> leads, double z) {
    return leads.stream().mapToDouble(lead -> lead.share() * margin(lead, z)).sum();
  }

  private double margin(Lead lead, double z) {
    double expected = mean * lead.mean();
    double variance = lead.mean() * sd * sd + mean * mean * lead.sd() * lead.sd();
    if (!skewed || expected == 0) {
      return Math.max(0, z * Math.sqrt(variance));
    }
    double logVariance = Math.log1p(variance / (expected * expected));
    return Math.max(0, expected * Math.expm1(z * Math.sqrt(logVariance) - logVariance / 2));
  }
}
