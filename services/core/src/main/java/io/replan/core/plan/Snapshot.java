package io.replan.core.plan;

import io.replan.core.events.Disruption;
import io.replan.core.events.OrderId;
import io.replan.core.network.Estimates;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a solve needs besides master data. It names only known sites and items.
 *
 * @param today the business day, never before the network's start
 * @param stocks stock on hand, which may be negative
 * @param inbound goods under way, and what is still to come of firm orders
 * @param commitments firm orders that start in this period or later, or are late to start
 * @param demand the markets on which events have a bearing
 * @param published the orders that this plan may still move; null before the first plan
 * @param barred routes and periods that a planner's decision closes to further orders
 * @param estimates what has been learnt of demand and lead times; null for nothing
 */
public record Snapshot(
    LocalDate today,
    List<OnHand> stocks,
    List<Inbound> inbound,
    List<Commitment> commitments,
    List<Demand> demand,
    List<Disruption> disruptions,
    @Nullable List<PlannedOrder> published,
    List<BlockedRoute> barred,
    @Nullable Estimates estimates) {

  /** A snapshot in which nothing has been learnt. */
  public Snapshot(
      LocalDate today,
      List<OnHand> stocks,
      List<Inbound> inbound,
      List<Commitment> commitments,
      List<Demand> demand,
      List<Disruption> disruptions,
      @Nullable List<PlannedOrder> published,
      List<BlockedRoute> barred) {
    this(today, stocks, inbound, commitments, demand, disruptions, published, barred, null);
  }

  /** The stock at a position. */
  public record OnHand(Position position, double quantity) {}

  /**
   * Supply that is coming.
   *
   * @param id the shipment, or the order where nothing has departed
   * @param promised the arrival first given
   * @param arrival the latest estimate, which may be in the past
   * @param depart when it left or is to leave
   * @param underWay whether it has left
   * @param part tells apart the lines of one shipment, or the schedule lines of one order
   * @param order the order that it is part of
   */
  public record Inbound(
      String id,
      Route route,
      double quantity,
      LocalDate promised,
      LocalDate arrival,
      LocalDate depart,
      boolean underWay,
      @Nullable String part,
      @Nullable OrderId order) {
    public Inbound(
        String id,
        Route route,
        double quantity,
        LocalDate promised,
        LocalDate arrival,
        LocalDate depart,
        boolean underWay) {
      this(id, route, quantity, promised, arrival, depart, underWay, null, null);
    }

    /** Unique in a snapshot, but for a shipment that has its order's id. */
    public String key() {
      return part == null ? id : StoreKeys.of(id, part);
    }
  }

  /**
   * A firm order's use of its period's capacity and its origin's stock.
   *
   * @param id the key of its inbound supply
   * @param reserved the part whose goods or components are still counted as on hand
   * @param issued the components of that part that have already left stock; null for none
   */
  public record Commitment(
      String id,
      Route route,
      LocalDate depart,
      double quantity,
      double reserved,
      @Nullable List<OnHand> issued) {
    public Commitment(String id, Route route, LocalDate depart, double quantity, double reserved) {
      this(id, route, depart, quantity, reserved, null);
    }

    /** What it has still to take of an input. */
    public double needs(Network.Input input) {
      double taken =
          issued == null
              ? 0
              : issued.stream()
                  .filter(each -> each.position().equals(input.position()))
                  .mapToDouble(OnHand::quantity)
                  .sum();
      return Math.max(0, reserved * input.perUnit() - taken);
    }
  }

  /**
   * What events say of a market. With {@code consume_days}, the forecasts, orders and sales reach
   * back to {@link ForecastConsumption#firstDay}.
   *
   * @param forecasts those that replace the tables' for their dates
   * @param ordered customer orders due in this period or later
   * @param served what has been served of the demand of this period and later ones
   * @param backlog what is owed from earlier periods
   * @param overdue where shortages are lost, the booked orders of earlier periods that are still
   *     open, by their last day; null for none
   */
  public record Demand(
      Position market,
      List<Amount> forecasts,
      List<Amount> ordered,
      List<Amount> served,
      double backlog,
      @Nullable List<Amount> overdue) {
    public Demand {
      overdue = overdue == null || overdue.isEmpty() ? null : overdue;
    }

    public Demand(
        Position market,
        List<Amount> forecasts,
        List<Amount> ordered,
        List<Amount> served,
        double backlog) {
      this(market, forecasts, ordered, served, backlog, null);
    }
  }

  /** A quantity on a date. */
  public record Amount(LocalDate date, double quantity) {}

  /** A quantity that starts on a route on a date. */
  public record PlannedOrder(Route route, LocalDate depart, double quantity) {}

  /**
   * A route that takes nothing beyond its published orders.
   *
   * @param day a day of the one period that is meant, or null for every period
   */
  public record BlockedRoute(Route route, @Nullable LocalDate day) {}

  /** The state at a network's start, as its tables give it. */
  public static Snapshot opening(Network network) {
    return OpeningSnapshot.of(network);
  }

  /** The same facts with these disruptions in place of its own. */
  public Snapshot withDisruptions(List<Disruption> others) {
    return new Snapshot(
        today, stocks, inbound, commitments, demand, others, published, barred, estimates);
  }

  /** The same facts with these blocked routes in place of its own. */
  public Snapshot withBlocks(List<BlockedRoute> others) {
    return new Snapshot(
        today, stocks, inbound, commitments, demand, disruptions, published, others, estimates);
  }

  /** Without the facts about what other master data no longer has. */
  public Snapshot within(Network network) {
    return new Snapshot(
        today,
        stocks.stream().filter(stock -> network.has(stock.position())).toList(),
        inbound.stream().filter(supply -> network.has(supply.route().destination())).toList(),
        commitments.stream()
            .filter(order -> network.has(order.route().origin()) && network.has(order.route().to()))
            .toList(),
        demand.stream().filter(each -> network.market(each.market()) != null).toList(),
        disruptions.stream().filter(disruption -> network.has(disruption.site())).toList(),
        published,
        barred,
        estimates);
  }
}
