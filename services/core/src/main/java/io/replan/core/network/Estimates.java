package io.replan.core.network;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been learnt about markets and lanes, in place of the tables' figures. */
public record Estimates(List<Demand> markets, List<LeadTime> lanes) {
  /**
   * A market's demand.
   *
   * @param from the first day of the first of {@code means}
   * @param means the expected demand of the coming periods; empty if each is the mean
   * @param bias the factor on the user's forecasts
   */
  public record Demand(
      Position market,
      double mean,
      double sd,
      double levelError,
      LocalDate from,
      List<Double> means,
      double bias) {}

  /**
   * The lead times of all items on one carrier's lanes.
   *
   * @param extraDays added to each lane's stated lead time
   * @param sd their standard deviation, or null where the stated one stands
   */
  public record LeadTime(Lane.Carrier carrier, double extraDays, @Nullable Double sd) {}

  MasterData applyTo(MasterData data) {
    Map<Position, Demand> demand = markets.stream().collect(toMap(Demand::market, each -> each));
    Map<Lane.Carrier, LeadTime> leads =
        lanes.stream().collect(toMap(LeadTime::carrier, each -> each));
    int periodDays = data.settings().periodDays();
    return new MasterData(
        data.settings(),
        data.sites(),
        data.items(),
        data.supplies(),
        data.recipes(),
        data.bom(),
        leads.isEmpty()
            ? data.lanes()
            : data.lanes().stream().map(lane -> apply(leads.get(lane.carrier()), lane)).toList(),
        data.stocks(),
        data.pools(),
        data.markets().stream()
            .map(market -> apply(demand.get(market.position()), market, periodDays))
            .toList(),
        data.shipments(),
        data.orders(),
        data.customerOrders(),
        data.closures());
  }

  private static Market apply(@Nullable Demand learnt, Market market, int periodDays) {
    if (learnt == null) {
      return market;
    }
    DemandBasis basis = market.basis();
    var profile =
        new DemandSeries(
            learnt.from(),
            periodDays,
            learnt.means().stream().mapToDouble(Double::doubleValue).toArray());
    return market.withDemand(
        learnt.mean(),
        learnt.sd(),
        new DemandBasis(
            basis.mode(),
            basis.meanStated(),
            basis.sdStated(),
            basis.history(),
            learnt.levelError(),
            profile,
            learnt.bias()));
  }

  private static Lane apply(@Nullable LeadTime learnt, Lane lane) {
    return learnt == null
        ? lane
        : new Lane(
            lane.route(),
            Math.max(0, lane.leadDays() + learnt.extraDays()),
            requireNonNullElse(learnt.sd(), lane.leadDaysSd()),
            lane.unitCost(),
            lane.transitCost(),
            lane.capacity(),
            lane.loadCost(),
            lane.unitsPerLoad());
  }
}
