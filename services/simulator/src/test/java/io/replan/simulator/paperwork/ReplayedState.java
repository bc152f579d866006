package io.replan.simulator.paperwork;

import io.replan.core.desk.Books;
import io.replan.core.events.Anomaly;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.orders.OrderBook;
import io.replan.core.plan.Snapshot;
import io.replan.core.status.NetworkState;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.PublishedOrderLookup;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A network's state without a planner, to which events can be applied in any order. */
final class ReplayedState {
  /**
   * What the reports on goods come to.
   *
   * @param stock with the components that were issued to unfinished orders
   * @param supply by route, date, and whether it is under way
   */
  record Goods(Map<String, Double> stock, Map<String, Double> supply) {
    static Goods of(Books books, OrderBook orders) {
      Map<String, Double> stock = new TreeMap<>();
      Map<String, Double> supply = new TreeMap<>();
      books.stocks().forEach(each -> add(stock, each.position().toString(), each.quantity()));
      for (OrderProgress progress : books.supply().all()) {
        progress.issued().forEach(each -> add(stock, each.position().toString(), each.quantity()));
        progress
            .legs()
            .forEach(
                leg -> add(supply, key(leg.route(), leg.arrival()) + " under way", leg.quantity()));
        OrderProgress.ErpTerms terms = progress.erpTerms();
        if (terms != null && orders.proposed(progress.order()) == null) {
          progress
              .waiting(0, terms.depart())
              .forEach(line -> add(supply, key(terms.route(), line.arrival()), line.quantity()));
        }
      }
      for (PublishedOrderLookup.Proposed order : orders.released()) {
        // An order that ended long ago has lost its reports.
        if (books.supply().has(order.id()) || orders.isOpen(order.id())) {
          books
              .supply()
              .progress(order.id())
              .waiting(order.quantity(), order.arrival())
              .forEach(line -> add(supply, key(order.route(), line.arrival()), line.quantity()));
        }
      }
      stock.values().removeIf(quantity -> quantity == 0);
      return new Goods(stock, supply);
    }

    private static String key(Route route, LocalDate arrival) {
      return new Route(route.from(), route.to(), route.item(), "") + " on " + arrival;
    }

    private static void add(Map<String, Double> totals, String key, double quantity) {
      totals.merge(key, QuantityArithmetic.round(quantity), QuantityArithmetic::sum);
    }
  }

  /** The book as it was before the ERP's own orders were published. */
  private record ProposedOnly(OrderBook book) implements PublishedOrderLookup {
    @Override
    public Proposed proposed(OrderId id) {
      return book.proposed(id);
    }

    @Override
    public List<Proposed> released() {
      return book.released();
    }

    @Override
    public boolean contains(OrderId id) {
      return proposed(id) != null;
    }

    @Override
    public boolean isOpen(OrderId id) {
      return contains(id) && book.isOpen(id);
    }
  }

  private final Store store = new InMemoryStore();
  private final Network network;
  private final OrderBook orders;
  private final NetworkState state;
  private final Instant now;

  ReplayedState(Network network, OrderBook orders, Instant now) {
    this.network = network;
    this.orders = orders;
    this.now = now;
    LocalDate start = network.settings().start();
    var opening = new NetworkState(store, network, new OrderBook(store));
    opening.loadOpeningState(null, start, network.settings().startOf(start));
    opening.supply().settle(network.settings().startOf(start));
    state = new NetworkState(store, network, new ProposedOnly(orders));
  }

  /** Returns false for an id that was seen before. */
  boolean apply(Event event) {
    if (state.seen().contains(event, now)) {
      return false;
    }
    state.apply(event, now);
    state.seen().add(event, now);
    return true;
  }

  /** Does what a revision does to supply. */
  void settle() {
    state.supply().settle(now);
    state.supply().status().markPublished();
  }

  Goods goods() {
    settle();
    return Goods.of(new Books(store), orders);
  }

  List<OrderProgress> progress() {
    return state.supply().status().all();
  }

  List<Anomaly> anomalies() {
    return Stream.concat(
            state.supply().anomalies(now).stream(),
            state.anomaliesBesideSupply(network.settings().dayOf(now), now).stream())
        .toList();
  }

  /** The part of the status that a fact can change. It has no record of the events themselves. */
  List<?> statusFor(Fact fact) {
    if (fact instanceof Fact.Demand) {
      return List.of(
          new Books(store).stocks(), state.demand().on(network.settings().start(), network));
    }
    return List.of(new Books(store).stocks(), progress(), state.disruptions().uncleared());
  }

  double stockAt(Position position) {
    return new Books(store)
        .stocks().stream()
            .filter(each -> each.position().equals(position))
            .mapToDouble(Snapshot.OnHand::quantity)
            .sum();
  }
}
