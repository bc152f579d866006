package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What is settled before a plan is made: stock on hand, goods that are coming, firm orders. */
public final class FirmOrders {
  private final Network network;
  private final Horizon horizon;
  private final Conditions conditions;
  private final LocalDate today;
  private final Map<Position, Double> opening = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> arrivals = new LinkedHashMap<>();
  private final Map<Position, NavigableMap<Integer, Double>> draws = new LinkedHashMap<>();
  private final Map<Period, Workload> workloads = new HashMap<>();
  private final Workload nothing;

  FirmOrders(Network network, Snapshot snapshot, Horizon horizon, Conditions conditions) {
    this.network = network;
    this.horizon = horizon;
    this.conditions = conditions;
    today = snapshot.today();
    nothing = new Workload(network);
    snapshot
        .stocks()
        .forEach(stock -> opening.put(stock.position(), Math.max(0, stock.quantity())));
    for (Snapshot.Inbound inbound : snapshot.inbound()) {
      expected(inbound)
          .ifPresent(t -> add(arrivals, inbound.route().destination(), t, inbound.quantity()));
    }
    snapshot.commitments().forEach(this::commit);
  }

  /** The period in which supply is counted on: the next one if it is overdue, none if cut off. */
  public Optional<Period> expected(Snapshot.Inbound inbound) {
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
  public Workload workload(Period t) {
    return workloads.getOrDefault(t, nothing);
  }

  /** Every position with stock, firm supply or a firm claim. */
  public Set<Position> positions() {
    Set<Position> positions = new LinkedHashSet<>(opening.keySet());
    positions.addAll(arrivals.keySet());
    positions.addAll(draws.keySet());
    return positions;
  }

  private void commit(Snapshot.Commitment commitment) {
    Route route = commitment.route();
    Period t = horizon.periodOf(commitment.depart());
    if (commitment.reserved() > 0) {
      for (Network.Input input : network.inputsOf(route)) {
        add(
            draws,
            input.position(),
            t.index() < 0 ? Period.NOW : t,
            commitment.reserved() * input.perUnit());
      }
    }
    if (t.index() >= 0 && network.has(route)) {
      workloads
          .computeIfAbsent(t, period -> new Workload(network))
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
