package io.replan.core.risk;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Cause;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The shortages of a plan, each unit counted once and charged to the event or limit that causes it.
 */
public final class PlanRisk {
  /**
   * The search looks at least this far beyond the horizon for the losses of a lasting disruption.
   */
  private static final int MIN_LOOK_AHEAD_DAYS = 30;

  private final PlanProjection projection;
  private final Problem problem;
  private final Network network;
  private final List<Setback> setbacks;
  private final List<Shortage> shortages = new ArrayList<>();
  private double laterLostMargin;

  public PlanRisk(PlanProjection projection) {
    this.projection = projection;
    problem = projection.problem();
    network = problem.network();
    setbacks = Setback.all(problem);
    Map<Position, List<Shortfall>> byMarket = new LinkedHashMap<>();
    for (Market market : network.markets()) {
      List<Shortfall> own = new ArrayList<>(planned(market));
      own.addAll(afterHorizon(market));
      if (!own.isEmpty()) {
        byMarket.put(market.position(), own);
      }
    }
    // The plan keeps stock for the time after its horizon, so that demand claims supply first.
    int horizon = problem.horizon().length();
    List<Shortfall> all =
        byMarket.values().stream()
            .flatMap(List::stream)
            .sorted(
                Comparator.comparing((Shortfall each) -> each.period < horizon)
                    .thenComparingInt(each -> each.period))
            .toList();
    var analysis = new ShortfallAnalysis(projection, setbacks, all);
    byMarket.values().forEach(own -> add(own, analysis));
  }

  public List<Shortage> shortages() {
    return shortages;
  }

  /**
   * The margin and shortage costs of the sales that will be lost after the horizon, which the
   * plan's profit does not show.
   */
  public double laterLostMargin() {
    return laterLostMargin;
  }

  /** The parts of shortages that are charged to the event of this kind and id. */
  public List<Shortage.Charge> chargedTo(Cause.Kind kind, String id, Predicate<Position> market) {
    return shortages.stream()
        .flatMap(shortage -> shortage.charges().stream())
        .filter(
            charge ->
                charge.cause().kind() == kind
                    && charge.cause().ids().contains(id)
                    && market.test(charge.market()))
        .toList();
  }

  /** Why the plan has this much less stock at a position than is wanted. */
  public Diagnosis diagnose(Position position, Period t, double quantity) {
    List<Shortfall> only = List.of(new Shortfall(position, t.index(), quantity, null));
    return new ShortfallAnalysis(projection, setbacks, only).diagnose(only);
  }

  /** The demand that goes unserved in each period, without the remainders that rounding leaves. */
  private List<Shortfall> planned(Market market) {
    Position position = market.position();
    double unit = network.item(position.item()).unit();
    List<Shortfall> shortfalls = new ArrayList<>();
    Deque<Shortfall> waiting = new ArrayDeque<>();
    double backlog = 0;
    for (int i = 0; i < problem.horizon().length(); i++) {
      var t = new Period(i);
      double unmet = projection.unmet(position, t);
      boolean counts =
          unmet > SupplySearch.TOLERANCE
              && unmet > Math.min(unit - SupplySearch.TOLERANCE, projection.served(position, t));
      if (counts && unmet - backlog > SupplySearch.TOLERANCE) {
        waiting.push(new Shortfall(position, i, unmet - backlog, market));
      }
      for (double served = backlog - (counts ? unmet : 0);
          served > SupplySearch.TOLERANCE && !waiting.isEmpty(); ) {
        Shortfall latest = waiting.pop();
        var part =
            new Shortfall(position, latest.period, Math.min(served, latest.quantity), market);
        part.caughtUp = t;
        shortfalls.add(part);
        if (latest.quantity - served > SupplySearch.TOLERANCE) {
          waiting.push(new Shortfall(position, latest.period, latest.quantity - served, market));
        }
        served -= part.quantity;
      }
      backlog = counts && market.backorders() ? unmet : 0;
    }
    shortfalls.addAll(waiting);
    shortfalls.sort(Comparator.comparingInt(each -> each.period));
    return shortfalls;
  }

  /**
   * The demand after the horizon, for as long as a setback can still keep goods from the market.
   */
  private List<Shortfall> afterHorizon(Market market) {
    int horizon = problem.horizon().length();
    int path = network.sourcing().pathTo(market.position());
    int farthest = horizon + Math.max(2 * path, network.settings().periods(MIN_LOOK_AHEAD_DAYS));
    int until = horizon;
    for (Setback setback : setbacks) {
      boolean disruption = setback.diagnosis().cause().kind() == Cause.Kind.DISRUPTION;
      // Late goods matter only until they arrive; a disruption also empties the pipeline.
      int over = (int) Math.min(farthest, setback.over() + (disruption ? 2L * path + 1 : 0));
      until = over > until && setback.reaches().test(market.position()) ? over : until;
    }
    return IntStream.range(horizon, until)
        .mapToObj(
            t ->
                new Shortfall(
                    market.position(), t, problem.demand().of(market, new Period(t)), market))
        .filter(each -> each.quantity > 0)
        .toList();
  }

  private void add(List<Shortfall> own, ShortfallAnalysis analysis) {
    Market market = requireNonNull(own.get(0).market);
    int horizon = problem.horizon().length();
    List<Shortfall> lost =
        own.stream()
            .filter(each -> each.period < horizon || each.chargedUnits() > SupplySearch.TOLERANCE)
            .toList();
    double planned =
        lost.stream()
            .filter(each -> each.period < horizon)
            .mapToDouble(each -> each.quantity)
            .sum();
    double later =
        lost.stream()
            .filter(each -> each.period >= horizon)
            .mapToDouble(Shortfall::chargedUnits)
            .sum();
    if (lost.isEmpty()
        || (planned == 0
            && later < network.item(market.position().item()).unit() - SupplySearch.TOLERANCE)) {
      return;
    }
    double waiting =
        market.backorders()
            ? problem.horizon().periods().stream()
                .mapToDouble(t -> Math.max(0, projection.unmet(market.position(), t)))
                .sum()
            : planned;
    double units = planned + later;
    double money = units * market.price() + (waiting + later) * market.shortageCost();
    money = money > 0 ? money : units * UnitValuation.value(market.position(), network);
    laterLostMargin +=
        later
            * (market.backorders()
                ? market.shortageCost()
                : Math.max(
                    0,
                    UnitValuation.ofSale(market)
                        - network.sourcing().landedCost(market.position())));
    Map<Cause, Shortage.Charge> charges = new LinkedHashMap<>();
    double perUnit = money / units;
    for (Shortfall each : lost) {
      each.charged.forEach(
          (diagnosis, share) ->
              charges.merge(
                  diagnosis.cause(),
                  new Shortage.Charge(
                      diagnosis.cause(),
                      market.position(),
                      new Period(each.period),
                      share,
                      share * perUnit),
                  (a, b) ->
                      new Shortage.Charge(
                          a.cause(),
                          a.market(),
                          a.first(),
                          a.units() + b.units(),
                          a.money() + b.money())));
    }
    boolean avoidable =
        lost.stream().allMatch(each -> each.avoidable >= each.quantity - SupplySearch.TOLERANCE);
    shortages.add(
        new Shortage(
            market,
            new Period(lost.get(0).period),
            units,
            money,
            avoidable,
            analysis.diagnose(lost),
            List.copyOf(charges.values())));
  }
}
