package io.replan.core.orders;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.plan.Snapshot;
import io.replan.core.status.NetworkState;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.SupplyStatus;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order book at one moment, brought up to date with events and decisions, as input to a
 * snapshot.
 */
public final class OpenOrders {
  private final Network network;
  private final Settings settings;
  private final KnownDelays delays;
  private final LocalDate today;
  private final List<TrackedOrder> trackedOrders;
  private final List<RouteBlock> routeBlocks;
  private final List<Snapshot.Inbound> inbound = new ArrayList<>();
  private final List<Snapshot.Inbound> lapsed = new ArrayList<>();
  private final List<Snapshot.Commitment> commitments = new ArrayList<>();

  public OpenOrders(
      OrderBook book,
      PendingDecisions decisions,
      KnownDelays delays,
      NetworkState state,
      Network network,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    this.delays = delays;
    Map<OrderId, List<PendingDecisions.PendingDecision>> pending = decisions.pending();
    OrderTracker tracker = new OrderTracker(network, state, pending, today);
    trackedOrders = tracker.track(book);
    Map<OrderId, LocalDate> promised = new HashMap<>();
    for (TrackedOrder tracked : firmOrders()) {
      promised.put(tracked.order().id(), tracked.promised());
      addFirm(tracked);
    }
    state.supply().status().underWay().forEach(leg -> addUnderWay(leg, promised.get(leg.order())));
    routeBlocks = new ArrayList<>(decisions.routeBlocks(today));
    // The only decision that a published rejection allows is the one that lifts its block.
    pending.keySet().stream()
        .map(book::find)
        .filter(Objects::nonNull)
        .forEach(order -> routeBlocks.removeIf(block -> block.stemsFrom(order)));
    for (TrackedOrder tracked : trackedOrders) {
      if (tracked.order().was(Fact.Verdict.REJECTED)
          && !tracked.published().was(Fact.Verdict.REJECTED)) {
        String by = requireNonNull(tracked.order().decision()).by();
        routeBlocks.add(RouteBlock.around(tracked.order(), by, settings, today));
      }
    }
  }

  /** Goods under way, and what firm orders are still to bring. */
  public List<Snapshot.Inbound> inbound() {
    return List.copyOf(inbound);
  }

  /** Supply that is overdue by so much that plans do without it. */
  public List<Snapshot.Inbound> lapsed() {
    return List.copyOf(lapsed);
  }

  public List<Snapshot.Commitment> commitments() {
    return List.copyOf(commitments);
  }

  /**
   * The orders that were published as awaiting approval and still do, with their published terms.
   */
  public List<Order> unapproved() {
    return trackedOrders.stream()
        .filter(tracked -> tracked.order().status() == Order.Status.AWAITING_APPROVAL)
        .map(TrackedOrder::published)
        .filter(order -> order.status() == Order.Status.AWAITING_APPROVAL)
        .toList();
  }

  /** The published orders that a plan may still move. */
  public List<Snapshot.PlannedOrder> movable() {
    return trackedOrders.stream()
        .filter(tracked -> !tracked.firm() && isKnown(tracked.order().route()))
        .map(TrackedOrder::order)
        .map(order -> new Snapshot.PlannedOrder(order.route(), order.depart(), order.quantity()))
        .toList();
  }

  /** A rejection blocks the periods around its order, and a pinned order its own. */
  public List<Snapshot.BlockedRoute> blockedRoutes() {
    Stream<Snapshot.BlockedRoute> pinned =
        firmOrders().stream()
            .map(TrackedOrder::order)
            .filter(
                order ->
                    order.exact()
                        && order.heldByPlanner()
                        && isKnown(order.route())
                        && !order.depart().isBefore(settings.periodStart(today)))
            .map(order -> new Snapshot.BlockedRoute(order.route(), order.depart()));
    return Stream.concat(
            routeBlocks.stream().flatMap(block -> block.periods(settings, today)), pinned)
        .distinct()
        .toList();
  }

  /** What has become of firm supply since the last revision. */
  public SupplyReview review(SupplyStatus supply) {
    List<SupplyReview.Amendment> amended = new ArrayList<>();
    Set<OrderId> inBook = new HashSet<>();
    for (TrackedOrder tracked : trackedOrders) {
      Order order = tracked.order();
      Order published = tracked.published();
      inBook.add(order.id());
      Order.Terms before =
          order.version() == 0 || published.status() == Order.Status.CANCELLED
              ? published.terms().withQuantity(0)
              : published.terms();
      Order.Terms after =
          order.status() == Order.Status.CANCELLED ? order.terms().withQuantity(0) : order.terms();
      if (!before.equals(after)) {
        amended.add(
            new SupplyReview.Amendment(
                order.id(),
                before,
                after,
                Objects.equals(order.decision(), published.decision()) ? null : order.decision()));
      }
    }
    return new SupplyReview(
        amended,
        lapsed(),
        id -> {
          OrderProgress progress = supply.progress(id);
          return QuantityArithmetic.remaining(
              progress.started(), progress.received() + progress.underWay());
        },
        inBook::contains);
  }

  List<TrackedOrder> trackedOrders() {
    return trackedOrders;
  }

  List<RouteBlock> routeBlocks() {
    return routeBlocks;
  }

  private List<TrackedOrder> firmOrders() {
    return trackedOrders.stream().filter(TrackedOrder::firm).toList();
  }

  /** Adds what a firm order is still to bring, and the stock and capacity that it takes. */
  private void addFirm(TrackedOrder tracked) {
    Order order = tracked.order();
    boolean fromStock = !tracked.bought() && network.has(order.route().from());
    Map<Position, Double> issued = new LinkedHashMap<>();
    tracked.progress().issued().forEach(each -> issued.put(each.position(), each.quantity()));
    double started = tracked.progress().started();
    for (OrderProgress.ScheduleLine line : tracked.waiting()) {
      LocalDate due = requireNonNull(line.arrival());
      var supply =
          new Snapshot.Inbound(
              order.id().value(),
              order.route(),
              line.quantity(),
              lateFrom(tracked.promised(), due),
              due,
              order.depart(),
              false,
              line.id(),
              order.id());
      // An order's own date stands for its whole period.
      if (add(supply, due.equals(tracked.promised()) ? settings.periodEnd(due) : due)) {
        commit(
            order,
            supply.key(),
            started + line.quantity(),
            fromStock ? line.quantity() : 0,
            issued);
        started = 0;
      }
    }
    commit(order, order.id().value(), started, 0, issued);
  }

  private void commit(
      Order order, String key, double quantity, double reserved, Map<Position, Double> issued) {
    boolean usesCapacity = quantity > 0 && !order.depart().isBefore(settings.periodStart(today));
    if (!isKnown(order.route()) || (reserved == 0 && !usesCapacity)) {
      return;
    }
    List<Snapshot.OnHand> taken = new ArrayList<>();
    for (Network.Input input : network.inputsOf(order.route())) {
      double share =
          Math.min(issued.getOrDefault(input.position(), 0.0), reserved * input.perUnit());
      if (share > 0) {
        taken.add(new Snapshot.OnHand(input.position(), share));
        issued.merge(input.position(), -share, Double::sum);
      }
    }
    commitments.add(
        new Snapshot.Commitment(
            key,
            order.route(),
            order.depart(),
            quantity,
            reserved,
            taken.isEmpty() ? null : taken));
  }

  /**
   * Adds goods under way. {@code ordered} is the arrival that their order asked for, if they have
   * one.
   */
  private void addUnderWay(OrderProgress.Leg leg, @Nullable LocalDate ordered) {
    LocalDate asked = ordered == null ? leg.promised() : lateFrom(ordered, leg.arrival());
    add(
        new Snapshot.Inbound(
            leg.shipment(),
            leg.route(),
            leg.quantity(),
            asked.isBefore(leg.promised()) ? asked : leg.promised(),
            leg.arrival(),
            leg.depart(),
            true,
            leg.part(),
            leg.order()),
        leg.arrival());
  }

  /**
   * Returns whether plans count on the supply. Its origin may have left the tables, but not its
   * destination.
   */
  private boolean add(Snapshot.Inbound supply, LocalDate due) {
    if (delays.lapsed(supply, due, settings, today)) {
      lapsed.add(supply);
      return false;
    }
    return network.has(supply.route().destination()) && inbound.add(supply);
  }

  private boolean isKnown(Route route) {
    return network.has(route.origin()) && network.has(route.to());
  }

  /**
   * The date from which lateness is measured. An arrival anywhere in the promised period is on
   * time; a later one is late from the promised day.
   */
  private LocalDate lateFrom(LocalDate promised, LocalDate arrival) {
    return arrival.isAfter(settings.periodEnd(promised)) ? promised : settings.periodEnd(promised);
  }
}
