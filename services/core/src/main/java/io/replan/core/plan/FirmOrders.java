package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What is settled before a plan is made: stock on hand, goods that are coming, firm orders. */
public final class FirmOrders {
  /** Waiting is passed down a chain of firm orders, by one link in each round. */
  private static final int MAX_ROUNDS = 8;

  private static final double QUANTITY_TOLERANCE = 1e-6;

  /** A firm order that cannot start in full in its own period, for want of stock. */
  public record Wait(Position position, Period due, double missing) {}

  private final Network network;
  private final Horizon horizon;
  private final EffectiveLimits conditions;
  private final PublishedPlan published;
  private final LocalDate today;
  private final Map<Position, Double> opening = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> arrivals = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> draws = new LinkedHashMap<>();
  private final Map<Period, PeriodWorkload> workloads = new HashMap<>();
  private final Map<String, NavigableMap<Integer, Double>> lateStarts = new HashMap<>();
  private final List<Wait> waits = new ArrayList<>();
  private final PeriodWorkload nothing;

  FirmOrders(
      Network network,
      Snapshot snapshot,
      Horizon horizon,
      EffectiveLimits conditions,
      PublishedPlan published) {
    this.published = published;
    this.network = network;
    this.horizon = horizon;
    this.conditions = conditions;
    today = snapshot.today();
    nothing = new PeriodWorkload(network);
    snapshot
        .stocks()
        .forEach(stock -> opening.put(stock.position(), Math.max(0, stock.quantity())));
    snapshot.commitments().forEach(this::commit);
    scheduleArrivals(snapshot);
    for (int round = 0; round < MAX_ROUNDS && allocateMaterial(snapshot); round++) {
      arrivals.clear();
      scheduleArrivals(snapshot);
    }
  }

  /** The stocks for which firm orders have to wait. */
  public List<Wait> waits() {
    return Collections.unmodifiableList(waits);
  }

  /** Whether some of this supply cannot start on time, because its origin lacks the stock. */
  public boolean waitsForStock(Snapshot.Inbound inbound) {
    return !inbound.underWay() && lateStarts.containsKey(inbound.id());
  }

  /** The period in which the last of this supply is counted on; none if that will not come. */
  public Optional<Period> expected(Snapshot.Inbound inbound) {
    NavigableMap<Integer, Double> parts = parts(inbound);
    double coming = parts.values().stream().mapToDouble(Double::doubleValue).sum();
    return parts.isEmpty() || coming < inbound.quantity() - QUANTITY_TOLERANCE
        ? Optional.empty()
        : Optional.of(new Period(parts.lastKey()));
  }

  private NavigableMap<Integer, Double> parts(Snapshot.Inbound inbound) {
    NavigableMap<Integer, Double> parts = new TreeMap<>();
    NavigableMap<Integer, Double> starts = inbound.underWay() ? null : lateStarts.get(inbound.id());
    Period stated = stated(inbound).orElse(null);
    if (stated != null && starts == null) {
      parts.put(stated.index(), inbound.quantity());
    } else if (stated != null && starts != null) {
      Route route = inbound.route();
      starts.forEach(
          (t, quantity) -> {
            int lead = network.has(route) ? conditions.lead(route, new Period(t)) : 0;
            int arrival =
                t == horizon.dueIn(inbound.depart()).index()
                    ? stated.index()
                    : Math.max(stated.index(), t + lead);
            parts.merge(arrival, quantity, Double::sum);
          });
    }
    return parts;
  }

  /** The period that its dates and the disruptions give: the next one if it is overdue. */
  private Optional<Period> stated(Snapshot.Inbound inbound) {
    Route route = inbound.route();
    LocalDate due =
        inbound.arrival().isBefore(horizon.start())
            ? horizon.startOf(new Period(1))
            : inbound.arrival();
    if (inbound.underWay()) {
      return conditions.heldUntil(route, inbound.depart(), due).map(horizon::periodOf);
    }
    LocalDate ready = inbound.depart().isAfter(today) ? inbound.depart() : today;
    // An order that was due to leave in an earlier period may have left without a word.
    boolean atOrigin = !inbound.depart().isBefore(horizon.start());
    return (atOrigin ? conditions.reopens(route, ready) : Optional.of(ready))
        .flatMap(
            leaves ->
                conditions.heldUntil(
                    route, leaves, due.plusDays(ChronoUnit.DAYS.between(ready, leaves))))
        .map(horizon::periodOf);
  }

  /** Stock on hand, with a negative figure taken as zero. */
  public double opening(Position position) {
    return opening.getOrDefault(position, 0.0);
  }

  public double arriving(Position position, Period t) {
    return arrivals(position).getOrDefault(t.index(), 0.0);
  }

  /** Firm supply by period index, also after the horizon. */
  public NavigableMap<Integer, Double> arrivals(Position position) {
    return arrivals.getOrDefault(position, Collections.emptyNavigableMap());
  }

  /** The stock that firm orders take. It goes to them before any other use. */
  public double drawn(Position position, Period t) {
    return draws
        .getOrDefault(position, Collections.emptyNavigableMap())
        .getOrDefault(t.index(), 0.0);
  }

  /** The firm orders that start in a period. They use capacity, and profit bears their cost. */
  public PeriodWorkload workload(Period t) {
    return workloads.getOrDefault(t, nothing);
  }

  /** Every position with stock, firm supply or a firm claim. */
  public Set<Position> positions() {
    Set<Position> positions = new LinkedHashSet<>(opening.keySet());
    positions.addAll(arrivals.keySet());
    positions.addAll(draws.keySet());
    waits.forEach(wait -> positions.add(wait.position()));
    return positions;
  }

  /** Stock below zero was taken from supply that came unreported, which will not come again. */
  private void scheduleArrivals(Snapshot snapshot) {
    Map<Position, Double> overdrawn = new HashMap<>();
    snapshot.stocks().stream()
        .filter(stock -> stock.quantity() < 0)
        .forEach(stock -> overdrawn.put(stock.position(), -stock.quantity()));
    for (Snapshot.Inbound inbound : snapshot.inbound()) {
      Position destination = inbound.route().destination();
      for (var part : parts(inbound).entrySet()) {
        double used = 0;
        if (overdrawn.containsKey(destination) && mayHaveArrived(inbound)) {
          used = Math.min(overdrawn.get(destination), part.getValue());
          overdrawn.merge(destination, -used, Double::sum);
        }
        add(arrivals, destination, new Period(part.getKey()), part.getValue() - used);
      }
    }
  }

  private boolean mayHaveArrived(Snapshot.Inbound inbound) {
    return inbound.route().makes()
        ? !inbound.depart().isAfter(today)
        : inbound.arrival().isBefore(today);
  }

  /** Shares out stock and firm supply among firm orders, and tells whether any start has moved. */
  private boolean allocateMaterial(Snapshot snapshot) {
    MaterialAvailability readiness =
        new MaterialAvailability(network, horizon, conditions, published);
    opening.forEach((position, quantity) -> readiness.supply(position, 0, quantity));
    arrivals.forEach(
        (position, byPeriod) ->
            byPeriod.forEach((t, quantity) -> readiness.supply(position, t, quantity)));
    Map<String, NavigableMap<Integer, Double>> before = Map.copyOf(lateStarts);
    lateStarts.clear();
    draws.clear();
    waits.clear();
    readiness
        .serve(
            snapshot.commitments().stream()
                .filter(order -> order.reserved() > 0)
                .sorted(Comparator.comparing(Snapshot.Commitment::depart))
                .toList())
        .forEach(this::follow);
    return !lateStarts.equals(before);
  }

  private void follow(MaterialAvailability.Schedule course) {
    Snapshot.Commitment order = course.order();
    int due = horizon.dueIn(order.depart()).index();
    course
        .draws()
        .forEach(
            (position, byPeriod) ->
                byPeriod.forEach((t, quantity) -> add(draws, position, new Period(t), quantity)));
    if (course.starts().getOrDefault(due, 0.0) < order.reserved()) {
      lateStarts.put(order.id(), course.starts());
      for (Network.Input input : network.inputsOf(order.route())) {
        double there =
            Objects.requireNonNull(course.draws().get(input.position())).getOrDefault(due, 0.0);
        waits.add(
            new Wait(
                input.position(), new Period(due), order.reserved() * input.perUnit() - there));
      }
    }
  }

  private void commit(Snapshot.Commitment commitment) {
    Route route = commitment.route();
    Period t = horizon.periodOf(commitment.depart());
    if (t.index() >= 0 && network.has(route)) {
      workloads
          .computeIfAbsent(t, period -> new PeriodWorkload(network))
          .add(route, commitment.quantity());
    }
  }

  private static void add(
      Map<Position, NavigableMap<Integer, Double>> amounts,
      Position position,
      Period t,
      double quantity) {
    amounts.computeIfAbsent(position, p -> new TreeMap<>()).merge(t.index(), quantity, Double::sum);
  }
}
