package io.replan.core.risk;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Charges shortfalls to the setbacks that cause them, and finds the limits behind the rest. */
final class ShortfallAnalysis {
  /** Each trial is a search, and a wide bill of materials can meet hundreds of limits. */
  private static final int MAX_LIMITS_TRIED = 24;

  private static final int MAX_JOINT_CAUSES = 2;

  private final PlanProjection projection;
  private final int periods;
  private final List<Shortfall> shortfalls;

  /** For each position, the setbacks that were undone for it, in order. */
  private final Map<Position, List<Setback>> undone = new HashMap<>();

  private final Map<Setback, Set<Position>> relievedAlone = new HashMap<>();
  private @Nullable SupplySearch asThingsAre;

  /** Fills in the shortfalls, which are in the order in which they may claim supply. */
  ShortfallAnalysis(PlanProjection projection, List<Setback> setbacks, List<Shortfall> shortfalls) {
    this.projection = projection;
    this.shortfalls = shortfalls;
    periods =
        Math.max(
            projection.problem().horizon().length(),
            shortfalls.stream().mapToInt(each -> each.period + 1).max().orElse(0));
    if (!shortfalls.isEmpty()) {
      charge(setbacks);
    }
  }

  /** The main reason for shortfalls at one position. */
  Diagnosis diagnose(List<Shortfall> own) {
    Map<Diagnosis, Double> charged = new LinkedHashMap<>();
    own.forEach(
        each ->
            each.charged.forEach(
                (diagnosis, units) -> charged.merge(diagnosis, units, Double::sum)));
    List<Shortfall> planned =
        own.stream().filter(each -> each.period < projection.problem().horizon().length()).toList();
    double avoidable = planned.stream().mapToDouble(each -> each.avoidable).sum();
    double unexplained = planned.stream().mapToDouble(Shortfall::unexplained).sum();
    var largest = charged.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(null);
    if (largest != null
        && largest.getValue() >= Math.max(avoidable, unexplained) - SupplySearch.TOLERANCE) {
      return withJointCauses(largest.getKey(), own.get(0).position);
    }
    Shortfall first = own.get(0);
    if (avoidable > unexplained) {
      return new Diagnosis(
          Cause.of(
              Cause.Kind.COST,
              first.position,
              "More could be supplied, but the plan finds that it does not pay"),
          first.market == null
              ? "raise its under_cost, or lower the costs or the minimum order"
              : "raise the market's shortage cost, or lower the costs or the minimum order");
    }
    return bindingLimit(
        planned.stream()
            .filter(each -> each.unexplained() > SupplySearch.TOLERANCE)
            .findFirst()
            .orElse(first));
  }

  /** Setbacks are undone one after another, and stay undone, so that no unit is charged twice. */
  private void charge(List<Setback> setbacks) {
    var search = new SupplySearch(projection, periods);
    shortfalls.forEach(each -> each.avoidable = take(search, each, each.quantity, 0));
    for (Setback setback : setbacks) {
      Map<Position, Boolean> reached = new HashMap<>();
      List<Shortfall> open =
          shortfalls.stream()
              .filter(
                  each ->
                      each.unexplained() > SupplySearch.TOLERANCE
                          && reached.computeIfAbsent(each.position, setback.reaches()::test))
              .sorted(comparingInt(each -> each.period))
              .toList();
      if (open.isEmpty()) {
        continue;
      }
      undo(setback, search);
      open.stream()
          .map(each -> each.position)
          .distinct()
          .forEach(
              position -> undone.computeIfAbsent(position, p -> new ArrayList<>()).add(setback));
      for (Shortfall each : open) {
        double found = take(search, each, each.unexplained(), each.quantity - each.unexplained());
        if (found > SupplySearch.TOLERANCE) {
          each.charged.merge(setback.diagnosis(), found, Double::sum);
        }
      }
    }
  }

  /**
   * A setback whose end alone would bring nothing is named with those that were undone before it.
   */
  private Diagnosis withJointCauses(Diagnosis main, Position position) {
    List<Setback> all = undone.getOrDefault(position, List.of());
    int index = all.stream().map(Setback::diagnosis).toList().indexOf(main);
    if (index <= 0
        || relievedAlone.computeIfAbsent(all.get(index), this::relievedBy).contains(position)) {
      return main;
    }
    List<Diagnosis> named =
        Stream.concat(
                Stream.of(main),
                all.stream().limit(Math.min(index, MAX_JOINT_CAUSES)).map(Setback::diagnosis))
            .toList();
    return new Diagnosis(
        Cause.ofAll(named.stream().map(Diagnosis::cause).toList()),
        "end them all sooner, or add another source");
  }

  private Set<Position> relievedBy(Setback setback) {
    var search = new SupplySearch(projection, periods);
    shortfalls.forEach(each -> take(search, each, each.quantity, 0));
    undo(setback, search);
    Set<Position> relieved = new HashSet<>();
    for (Shortfall each : shortfalls) {
      if (take(search, each, each.quantity - each.avoidable, each.avoidable)
          > SupplySearch.TOLERANCE) {
        relieved.add(each.position);
      }
    }
    return relieved;
  }

  private void undo(Setback setback, SupplySearch search) {
    Problem before = search.problem();
    setback.undo().accept(search);
    freeExtraDemand(search, before);
  }

  /** Demand that a surge added would not be there without it, so its goods are free. */
  private void freeExtraDemand(SupplySearch search, Problem before) {
    Problem after = search.problem();
    if (after.snapshot().disruptions().size() == before.snapshot().disruptions().size()) {
      return;
    }
    Set<SiteId> surging =
        before.snapshot().disruptions().stream()
            .filter(each -> each.demandFactor() > 1)
            .map(Disruption::site)
            .collect(toSet());
    for (Market market : after.network().markets()) {
      for (int t = 0; surging.contains(market.position().site()) && t < periods; t++) {
        double extra =
            before.demand().of(market, new Period(t)) - after.demand().of(market, new Period(t));
        if (extra > 0) {
          search.addStock(market.position(), t, extra);
        }
      }
    }
  }

  private double take(
      SupplySearch search, Shortfall shortfall, double quantity, double foundBefore) {
    Market market = shortfall.market;
    var t = new Period(shortfall.period);
    double allowed = Double.POSITIVE_INFINITY;
    if (market != null) {
      double served =
          projection.problem().horizon().contains(t) ? projection.served(market.position(), t) : 0;
      allowed = search.problem().demand().salesLimit(market, t) - served - foundBefore;
    }
    if (allowed <= SupplySearch.TOLERANCE) {
      return 0;
    }
    unsell(search, shortfall, quantity);
    double found = search.take(shortfall.position, shortfall.period, Math.min(quantity, allowed));
    unsell(search, shortfall, found - quantity);
    return found;
  }

  /**
   * A backorder that is served on time no longer needs the goods with which the plan catches up.
   */
  private static void unsell(SupplySearch search, Shortfall shortfall, double quantity) {
    if (shortfall.caughtUp != null) {
      search.unsell(shortfall.position, shortfall.caughtUp, quantity);
    }
  }

  /**
   * The limit whose removal alone gives more supply. Expediting always would, so a capacity that
   * binds is named before a lead time.
   */
  private Diagnosis bindingLimit(Shortfall shortfall) {
    if (asThingsAre == null) {
      SupplySearch search = new SupplySearch(projection, periods);
      shortfalls.forEach(each -> take(search, each, each.quantity, 0));
      asThingsAre = search;
    }
    SupplySearch search = asThingsAre;
    double quantity = shortfall.unexplained();
    double without = search.probe(shortfall.position, shortfall.period, quantity, List.of());
    Map<Boolean, List<Limit>> limits =
        search.limitsOn(shortfall.position, shortfall.period, quantity).stream()
            .collect(partitioningBy(limit -> limit.kind() == Cause.Kind.LEAD_TIME));
    return Stream.of(false, true)
        .flatMap(
            leadTime -> limits.getOrDefault(leadTime, List.of()).stream().limit(MAX_LIMITS_TRIED))
        .filter(
            limit ->
                search.probe(shortfall.position, shortfall.period, quantity, List.of(limit))
                    > without + SupplySearch.TOLERANCE)
        .findFirst()
        .map(limit -> limit.describe(projection.problem()))
        .orElse(new Diagnosis(Cause.UNKNOWN, ""));
  }
}
