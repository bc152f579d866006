package io.replan.simulator.run;

import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.network.Site;
import io.replan.core.network.StockBand;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes copies of a network with one aspect changed, for experiments. */
public final class NetworkVariants {
  private NetworkVariants() {}

  /** With another charge for moving a published order. */
  public static Network withChangeCost(Network network, double perUnit) {

    Draft draft = new Draft(network);
    draft.settings = network.settings().withChangeCost(perUnit);
    return draft.build();
  }

  /** With no randomness in demand or lead times. */
  public static Network deterministic(Network network) {
    Draft draft = new Draft(network);
    draft.markets.replaceAll(m -> market(m, 0, Market.Distribution.NORMAL, m.minFill()));
    draft.lanes.replaceAll(
        l ->
            new Lane(
                l.route(),
                l.leadDays(),
                0,
                l.unitCost(),
                l.transitCost(),
                l.capacity(),
                l.loadCost(),
                l.unitsPerLoad()));
    return draft.build();
  }

  /**
   * Without the limits that a plan respects but profit ignores: stock bands, pools, storage,
   * minimum supply and minimum fill.
   */
  public static Network withoutSoftLimits(Network network) {
    Draft draft = new Draft(network);
    draft.pools.clear();
    draft.stocks.replaceAll(
        s -> new StockPoint(s.position(), s.onHand(), s.holdingCost(), StockBand.NONE, null));
    draft.markets.replaceAll(m -> market(m, m.sd(), m.distribution(), 0));
    draft.sites.replaceAll(
        s ->
            new Site(
                s.id(),
                s.kind(),
                s.location(),
                Double.POSITIVE_INFINITY,
                s.throughput(),
                0,
                s.handlingCost(),
                s.shift(),
                s.siting()));
    return draft.build();
  }

  /**
   * With other quantities for the open orders of the tables, by reference. Those not named are left
   * out.
   */
  public static Network withOpeningOrders(Network network, Map<String, Double> quantities) {
    Draft draft = new Draft(network);
    draft.orders.replaceAll(
        o ->
            new OpeningOrder(
                o.reference(),
                o.route(),
                quantities.getOrDefault(o.reference(), 0.0),
                o.arrival(),
                o.depart()));
    draft.orders.removeIf(order -> order.quantity() == 0);
    return draft.build();
  }

  /** With an empty stock, free of holding cost, at each order destination that has none. */
  static Network stockedEverywhere(Network network) {
    Draft draft = new Draft(network);
    network.routes().stream()
        .filter(route -> !network.delivers(route))
        .map(Route::destination)
        .distinct()
        .filter(position -> network.stock(position) == null)
        .forEach(
            position -> draft.stocks.add(new StockPoint(position, 0, 0, StockBand.NONE, null)));
    return draft.build();
  }

  private static Market market(Market m, double sd, Market.Distribution shape, double minFill) {
    return new Market(
        m.position(),
        m.price(),
        m.mean(),
        sd,
        shape,
        m.shortage(),
        m.shortageCost(),
        m.backlog(),
        minFill,
        m.maxLeadDays(),
        m.forecasts(),
        m.basis(),
        m.spans());
  }

  /** A copy of the tables that variants change. */
  private static final class Draft {
    final MasterData data;
    final List<Site> sites;
    final List<Lane> lanes;
    final List<StockPoint> stocks;
    final List<StockPool> pools;
    final List<Market> markets;
    final List<OpeningOrder> orders;
    Settings settings;

    Draft(Network network) {
      data = network.data();
      settings = data.settings();
      sites = new ArrayList<>(data.sites());
      lanes = new ArrayList<>(data.lanes());
      stocks = new ArrayList<>(data.stocks());
      pools = new ArrayList<>(data.pools());
      markets = new ArrayList<>(data.markets());
      orders = new ArrayList<>(data.orders());
    }

    Network build() {
      return new Network(
          new MasterData(
              settings,
              sites,
              data.items(),
              data.supplies(),
              data.recipes(),
              data.bom(),
              lanes,
              stocks,
              pools,
              markets,
              data.shipments(),
              orders,
              data.customerOrders(),
              data.closures()));
    }
  }
}
