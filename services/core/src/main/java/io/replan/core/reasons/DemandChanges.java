package io.replan.core.reasons;

import static java.util.stream.Collectors.toMap;

import io.replan.core.events.Cause;
import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds how each market's sales and demand differ from what the last plan expected. */
final class DemandChanges {
  private static final double TOLERANCE = 1e-6;

  private final FactChanges changes;
  private final OpenDemand was;
  private final OpenDemand is;
  private final Horizon horizon;
  private final int passed;

  DemandChanges(FactChanges changes) {
    this.changes = changes;
    was = changes.before.demand();
    is = changes.now.demand();
    horizon = changes.now.horizon();
    passed = changes.periodsPassed();
  }

  void add(Map<Position, Double> sold, List<Plan.Sales> planned) {
    Map<Position, List<Double>> plannedSales =
        planned.stream().collect(toMap(Plan.Sales::market, Plan.Sales::served));
    Map<Position, LocalDate> lastReported = new HashMap<>();
    for (Problem problem : List.of(changes.before, changes.now)) {
      problem
          .snapshot()
          .demand()
          .forEach(
              demand ->
                  Stream.concat(demand.forecasts().stream(), demand.ordered().stream())
                      .forEach(
                          amount ->
                              lastReported.merge(
                                  demand.market(), amount.date(), (a, b) -> a.isAfter(b) ? a : b)));
    }
    boolean surges = changes.disruption(each -> each.demandFactor() != 1).isPresent();
    int periods = horizon.length() + changes.now.tailLength();
    for (Market market : changes.now.network().markets()) {
      compareSales(
          market,
          sold.getOrDefault(market.position(), 0.0),
          plannedSales.getOrDefault(market.position(), List.of()));
      LocalDate last = lastReported.get(market.position());
      // Overdue orders can be anywhere in the horizon.
      int reported = last == null ? 0 : horizon.periodOf(last).index() + 1;
      compareDemand(
          market, surges ? periods : Math.min(periods, Math.max(reported, horizon.length())));
    }
  }

  /** Sales of the periods that have passed, and what the current one has sold beyond its demand. */
  private void compareSales(Market market, double sold, List<Double> planned) {
    double more =
        sold
            + is.backlog(market)
            - was.backlog(market)
            + beyondDemand(is, market, Period.NOW)
            - beyondDemand(was, market, new Period(passed));
    for (Period t = Period.NOW; t.index() < passed; t = t.plus(1)) {
      boolean known = !market.backorders() && t.index() < planned.size();
      more -= was.served(market, t) + (known ? planned.get(t.index()) : was.of(market, t));
    }
    Position position = market.position();
    more = changes.now.network().item(position.item()).round(more);
    if (more != 0) {
      changes.add(
          Cause.of(
              Cause.Kind.SALES,
              position,
              "Sales of %s were %s than expected"
                  .formatted(position, FactChanges.moreOrLess(more))),
          position,
          0,
          FactChanges.FOREVER,
          -more);
    }
  }

  /** Each run of periods in which demand has moved one way is a change of its own. */
  private void compareDemand(Market market, int periods) {
    Position position = market.position();
    NavigableMap<Integer, Double> run = new TreeMap<>();
    double booked = 0;
    for (int i = 0; i <= periods; i++) {
      var t = new Period(i);
      double more = i == periods ? 0 : demand(is, market, t) - demand(was, market, t.plus(passed));
      if (!run.isEmpty() && more * run.firstEntry().getValue() < TOLERANCE * TOLERANCE) {
        addRun(position, run);
        run.clear();
      }
      if (Math.abs(more) > TOLERANCE) {
        run.put(i, more);
      }
      booked += i == periods ? 0 : is.ordered(market, t) - was.ordered(market, t.plus(passed));
    }
    if (Math.abs(booked) > TOLERANCE) {
      changes.bookings.put(
          position,
          Cause.of(
              Cause.Kind.DEMAND,
              position,
              "Customer orders for %s are %s".formatted(position, FactChanges.moreOrLess(booked))));
    }
  }

  private void addRun(Position market, NavigableMap<Integer, Double> run) {
    var first = new Period(run.firstKey());
    double total = run.values().stream().mapToDouble(Double::doubleValue).sum();
    boolean surge =
        changes.now.limits().demandFactor(market, first)
            != changes.before.limits().demandFactor(market, first.plus(passed));
    Cause cause =
        changes
            .disruption(each -> surge && each.demandFactor() != 1 && each.hits(market))
            .orElseGet(
                () ->
                    Cause.of(
                        Cause.Kind.DEMAND,
                        market,
                        "Demand for %s is %s from %s"
                            .formatted(
                                market,
                                FactChanges.moreOrLess(total),
                                MessageFormats.day(horizon.startOf(first)))));
    run.forEach((t, more) -> changes.add(cause, market, t, FactChanges.FOREVER, -more));
  }

  private static double demand(OpenDemand demand, Market market, Period t) {
    return Math.max(demand.forecast(market, t), demand.ordered(market, t))
        + demand.overdue(market, t);
  }

  private static double beyondDemand(OpenDemand demand, Market market, Period t) {
    double served = demand.served(market, t);
    return served == 0
        ? 0
        : Math.max(0, served - Math.max(demand.forecast(market, t), demand.ordered(market, t)));
  }
}
