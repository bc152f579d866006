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

/**
 * The fixed inputs of a plan: stock on hand, inbound supply and the requirements of firm orders.
 */
public final class FirmOrders {
  /** Each round propagates a delay by one link along a chain of firm orders. */
  private static final int MAX_ROUNDS = 8;

  private static final double QUANTITY_TOLERANCE = 1e-6;

  /** A firm order that cannot start in full in its own period, for want of stock. */
  public record Wait(Position position, Period due, double missing) {}

  private final Network network;
  private final Horizon horizon;
  private final EffectiveLimits limits;
  private final PublishedPlan published;
  private final LocalDate today;
  private final Map<Position, Double> opening = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> arrivals = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> draws = new LinkedHashMap<>();
  private final Map<Period, PeriodWorkload> workloads = new HashMap<>();
  private final Map<String, NavigableMap<Integer, Double>> lateStarts = new HashMap<>();
  private final List<Wait> waits = new ArrayList<>();
  private final PeriodWorkload emptyWorkload;

  FirmOrders(
      Network network,
      Snapshot snapshot,
      Horizon horizon,
      EffectiveLimits limits,
      PublishedPlan published) {
    this.published = published;
    this.network = network;
    this.horizon = horizon;
    this.limits = limits;
    today = snapshot.today();
    emptyWorkload = new PeriodWorkload(network);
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
    return !inbound.underWay() && lateStarts.containsKey(inbound.key());
  }

  /** Whether this supply is known to be held up, by a disruption or for want of stock. */
  public boolean isHeldUp(Snapshot.Inbound inbound) {
    return waitsForStock(inbound)
        || !statedArrival(inbound).equals(Optional.of(horizon.periodOf(due(inbound))));
  }

  /**
   * The period in which the last part of this supply is expected. Empty if some of it will not
   * come.
   */
  public Optional<Period> expected(Snapshot.Inbound inbound) {
    NavigableMap<Integer, Double> arrivalParts = arrivalParts(inbound);
    double coming = arrivalParts.values().stream().mapToDouble(Double::doubleValue).sum();
    return arrivalParts.isEmpty() || coming < inbound.quantity() - QUANTITY_TOLERANCE
        ? Optional.empty()
        : Optional.of(new Period(arrivalParts.lastKey()));
  }

  private NavigableMap<Integer, Double> arrivalParts(Snapshot.Inbound inbound) {
    NavigableMap<Integer, Double> arrivalParts = new TreeMap<>();
    NavigableMap<Integer, Double> starts =
        inbound.underWay() ? null : lateStarts.get(inbound.key());
    Period statedArrival = statedArrival(inbound).orElse(null);
    if (statedArrival != null && starts == null) {
      arrivalParts.put(statedArrival.index(), inbound.quantity());
    } else if (statedArrival != null && starts != null) {
      Route route = inbound.route();
      starts.forEach(
          (t, quantity) -> {
            int lead = network.has(route) ? limits.lead(route, new Period(t)) : 0;
            int arrival =
                t == horizon.dueIn(inbound.depart()).index()
                    ? statedArrival.index()
                    : Math.max(statedArrival.index(), t + lead);
            arrivalParts.merge(arrival, quantity, Double::sum);
          });
    }
    return arrivalParts;
  }

  /**
   * The arrival period from its dates and the disruptions. Overdue supply is expected in the next
   * period.
   */
  private Optional<Period> statedArrival(Snapshot.Inbound inbound) {
    Route route = inbound.route();
    LocalDate due = due(inbound);
    if (inbound.underWay()) {
      return limits.heldUntil(route, inbound.depart(), due).map(horizon::periodOf);
    }
    LocalDate ready = inbound.depart().isAfter(today) ? inbound.depart() : today;
    // An order that was due to depart in an earlier period may have departed unreported.
    boolean atOrigin = !inbound.depart().isBefore(horizon.start());
    return (atOrigin ? limits.reopens(route, ready) : Optional.of(ready))
        .flatMap(
            leaves ->
                limits.heldUntil(
                    route, leaves, due.plusDays(ChronoUnit.DAYS.between(ready, leaves))))
        .map(horizon::periodOf);
  }

  private LocalDate due(Snapshot.Inbound inbound) {
    return inbound.arrival().isBefore(horizon.start())
        ? horizon.startOf(new Period(1))
        : inbound.arrival();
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
    return workloads.getOrDefault(t, emptyWorkload);
  }

  /** Every position with stock, firm supply or a firm requirement. */
  public Set<Position> positions() {
    Set<Position> positions = new LinkedHashSet<>(opening.keySet());
    positions.addAll(arrivals.keySet());
    positions.addAll(draws.keySet());
    waits.forEach(wait -> positions.add(wait.position()));
    return positions;
  }

  /**
   * Schedules inbound supply. Negative stock is deducted from supply that may have arrived
   * unreported, so that it is not counted twice.
   */
  private void scheduleArrivals(Snapshot snapshot) {
    Map<Position, Double> overdrawn = new HashMap<>();
    snapshot.stocks().stream()
        .filter(stock -> stock.quantity() < 0)
        .forEach(stock -> overdrawn.put(stock.position(), -stock.quantity()));
    for (Snapshot.Inbound inbound : snapshot.inbound()) {
      Position destination = inbound.route().destination();
      for (var part : arrivalParts(inbound).entrySet()) {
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

  /** Allocates stock and firm supply to firm orders, and returns whether any start has moved. */
  private boolean allocateMaterial(Snapshot snapshot) {
    MaterialAvailability availability =
        new MaterialAvailability(network, horizon, limits, published);
    opening.forEach((position, quantity) -> availability.supply(position, 0, quantity));
    arrivals.forEach(
        (position, byPeriod) ->
            byPeriod.forEach((t, quantity) -> availability.supply(position, t, quantity)));
    Map<String, NavigableMap<Integer, Double>> before = Map.copyOf(lateStarts);
    lateStarts.clear();
    draws.clear();
    waits.clear();
    availability
        .serve(
            snapshot.commitments().stream()
                .filter(order -> order.reserved() > 0)
                .sorted(Comparator.comparing(Snapshot.Commitment::depart))
                .toList())
        .forEach(this::applySchedule);
    return !lateStarts.equals(before);
  }

  private void applySchedule(MaterialAvailability.Schedule schedule) {
    Snapshot.Commitment order = schedule.order();
    int due = horizon.dueIn(order.depart()).index();
    schedule
        .draws()
        .forEach(
            (position, byPeriod) ->
                byPeriod.forEach((t, quantity) -> add(draws, position, new Period(t), quantity)));
    if (schedule.starts().getOrDefault(due, 0.0) < order.reserved()) {
      lateStarts.put(order.id(), schedule.starts());
      for (Network.Input input : network.inputsOf(order.route())) {
        double available =
            Objects.requireNonNull(schedule.draws().get(input.position())).getOrDefault(due, 0.0);
        waits.add(new Wait(input.position(), new Period(due), order.needs(input) - available));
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
