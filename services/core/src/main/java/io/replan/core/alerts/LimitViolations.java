package io.replan.core.alerts;

import io.replan.core.alerts.Alert.Kind;
import io.replan.core.events.Cause;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockBand;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import io.replan.core.network.SupplierTerms;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import io.replan.core.risk.Diagnosis;
import io.replan.core.risk.PlanRisk;
import io.replan.core.risk.Shortage;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The bands, limits and commitments that a plan does not keep. */
final class LimitViolations {
  /** The size of a violation, as a function of the period. */
  private interface Violation {
    double in(Period t);
  }

  /** Why a limit is missed, and what to append to its alert. */
  private record Explanation(@Nullable Cause cause, String sentences) {}

  /** What a limit applies to: a position, a whole site or a pool. */
  private record Subject(
      String key, @Nullable SiteId site, @Nullable ItemId item, double unit, double value) {}

  /** Missing a band by up to this share of its limit has only the severity {@code info}. */
  private static final double INFO_ONLY_SHARE = 0.5;

  private final PlanProjection projection;
  private final PlanRisk risk;
  private final Map<Position, Shortage> shortages = new HashMap<>();
  private final Problem problem;
  private final Network network;
  private final List<Period> periods;
  private final List<AlertCondition> conditions = new ArrayList<>();

  LimitViolations(PlanProjection projection, PlanRisk risk) {
    this.risk = risk;
    risk.shortages().forEach(shortage -> shortages.put(shortage.market().position(), shortage));
    this.projection = projection;
    problem = projection.problem();
    network = problem.network();
    periods = problem.horizon().periods();
  }

  List<AlertCondition> conditions() {
    checkPacks();
    network.stocks().forEach(this::checkBand);
    network.pools().forEach(this::checkPool);
    network.sites().forEach(this::checkSite);
    network.markets().forEach(this::checkFill);
    for (Position position : problem.firm().positions()) {
      check(
          Kind.COMMITMENT_MISSED,
          subject("firm", position),
          0,
          t -> projection.uncovered(position, t) + awaited(position, t),
          "Firm orders lack " + position,
          (t, missing) -> {
            Diagnosis found = risk.diagnose(position, t, missing);
            return new Explanation(found.cause(), issueHint(position));
          });
    }
    return conditions;
  }

  /**
   * A count on the shelf misses components that went to the line, unless their issue is reported.
   */
  private String issueHint(Position position) {
    boolean running =
        problem.snapshot().commitments().stream()
            .anyMatch(
                order ->
                    order.route().makes()
                        && order.depart().isBefore(problem.snapshot().today())
                        && network.inputsOf(order.route()).stream()
                            .anyMatch(input -> input.position().equals(position)));
    return running
        ? " If they have already gone to a running production order, report that as inventory.issued."
        : "";
  }

  private double awaited(Position position, Period t) {
    return problem.firm().waits().stream()
        .filter(wait -> wait.position().equals(position) && wait.due().equals(t))
        .mapToDouble(FirmOrders.Wait::missing)
        .sum();
  }

  private void checkBand(StockPoint stock) {
    Position position = stock.position();
    double min = problem.targets().min(stock);
    double max = stock.band().max();
    Violation dip = t -> min - projection.stock(position, t);
    if (min > 0 && callsForAction(stock, min, dip)) {
      check(
          Kind.BELOW_MINIMUM,
          subject("", position),
          INFO_ONLY_SHARE * min,
          dip,
          position + " is below its minimum of " + MessageFormats.quantity(min),
          (t, missing) -> {
            Diagnosis found = risk.diagnose(position, t, missing);
            return new Explanation(found.cause(), " " + found.describe());
          });
    }
    if (Double.isFinite(max)) {
      check(
          Kind.OVER_CAPACITY,
          subject("", position),
          INFO_ONLY_SHARE * max,
          t -> projection.stock(position, t) - max,
          position + " is above its maximum of " + MessageFormats.quantity(max));
    }
  }

  /**
   * Safety stock is there to be used, and the plan refills it. Someone need act only if the plan
   * does not, or if a minimum that a person stated is more than half gone. A stockout says the
   * same, and more.
   */
  private boolean callsForAction(StockPoint stock, double min, Violation dip) {
    Position position = stock.position();
    Shortage shortage = shortages.get(position);
    if (shortage != null && !shortage.avoidable()) {
      return false;
    }
    boolean stated = stock.serviceLevel() == null;
    double tolerated = stated ? 0 : INFO_ONLY_SHARE * min;
    return periods.stream().allMatch(t -> dip.in(t) > tolerated)
        || (stated
            && (periods.stream().anyMatch(t -> dip.in(t) > INFO_ONLY_SHARE * min)
                || periods.stream().skip(periods.size() / 2).allMatch(t -> dip.in(t) > 0)));
  }

  private void checkPool(StockPool pool) {
    StockBand band = pool.band();
    List<Position> members = pool.members();
    Subject first = subject("", members.get(0));
    Subject whole =
        new Subject(
            StoreKeys.of("pool", pool.name(), pool.item(), ""),
            null,
            pool.item(),
            first.unit(),
            first.value());
    Violation total =
        t -> members.stream().mapToDouble(member -> projection.stock(member, t)).sum();
    String name = pool.item() + " in the pool " + pool.name();
    check(
        Kind.BELOW_MINIMUM,
        whole,
        INFO_ONLY_SHARE * band.min(),
        t -> band.min() - total.in(t),
        name + " is below its minimum of " + MessageFormats.quantity(band.min()));
    if (Double.isFinite(band.max())) {
      check(
          Kind.OVER_CAPACITY,
          whole,
          INFO_ONLY_SHARE * band.max(),
          t -> total.in(t) - band.max(),
          name + " is above its maximum of " + MessageFormats.quantity(band.max()));
    }
  }

  private void checkSite(Site site) {
    if (Double.isFinite(site.storage())) {
      List<Position> held =
          projection.positions().stream().filter(p -> p.site().equals(site.id())).toList();
      double space = held.stream().mapToDouble(p -> network.item(p.item()).space()).sum();
      double value = held.stream().mapToDouble(p -> UnitValuation.value(p, network)).sum();
      check(
          Kind.OVER_CAPACITY,
          new Subject(
              StoreKeys.of(site.id()), site.id(), null, 1e-3, space > 0 ? value / space : 0),
          t ->
              held.stream()
                      .mapToDouble(p -> projection.stock(p, t) * network.item(p.item()).space())
                      .sum()
                  - site.storage(),
          site.id() + " is over its storage of " + MessageFormats.quantity(site.storage()));
    }
    if (site.minSupply() > 0) {
      double price =
          network.supplies().stream()
              .filter(s -> s.position().site().equals(site.id()))
              .mapToDouble(SupplierTerms::unitCost)
              .average()
              .orElse(0);
      check(
          Kind.COMMITMENT_MISSED,
          new Subject(StoreKeys.of(site.id()), site.id(), null, 1e-3, price),
          t -> problem.limits().minSupply(site, t) - projection.workload(t).leaving(site.id()),
          site.id()
              + " sends less than its minimum supply of "
              + MessageFormats.quantity(site.minSupply()));
    }
  }

  private void checkFill(Market market) {
    if (market.minFill() > 0) {
      Position position = market.position();
      OpenDemand demand = problem.demand();
      check(
          Kind.COMMITMENT_MISSED,
          subject("fill", position),
          0,
          t ->
              market.minFill() * (demand.of(market, t) + demand.served(market, t))
                  - demand.served(market, t)
                  - projection.served(position, t),
          position + " misses its minimum fill of " + MessageFormats.percent(market.minFill()),
          (t, missing) ->
              new Explanation(
                  shortages.containsKey(position)
                      ? shortages.get(position).diagnosis().cause()
                      : null,
                  ""));
    }
  }

  /** A pack that is larger than the maximum breaches it on arrival, whatever is left at closing. */
  private void checkPacks() {
    for (Plan.Flow flow : projection.plan().flows()) {
      Position to = flow.route().destination();
      StockPoint stock = network.stock(to);
      double pack = problem.lotSize(flow.route()).minimum();
      if (stock != null && stock.band().max() > 0 && pack > stock.band().max()) {
        conditions.add(
            new AlertCondition(
                Kind.OVER_CAPACITY,
                subject("", to).key(),
                Alert.Severity.WARNING,
                to.site(),
                to.item(),
                problem.horizon().startOf(problem.arrival(flow.route(), flow.period())),
                (pack - stock.band().max()) * UnitValuation.value(to, network),
                "The smallest order of %s is %s, which is above its maximum of %s."
                    .formatted(
                        to,
                        MessageFormats.quantity(pack),
                        MessageFormats.quantity(stock.band().max()))));
      }
    }
  }

  private void check(Kind kind, Subject subject, Violation violation, String what) {
    check(kind, subject, 0, violation, what);
  }

  private void check(
      Kind kind, Subject subject, double infoOnlyUpTo, Violation violation, String what) {
    check(kind, subject, infoOnlyUpTo, violation, what, (t, missed) -> new Explanation(null, ""));
  }

  /**
   * Adds a condition if any period is violated. Its impact is the value of the largest violation.
   */
  private void check(
      Kind kind,
      Subject subject,
      double infoOnlyUpTo,
      Violation violation,
      String what,
      BiFunction<Period, Double, Explanation> explain) {
    Period first = null;
    Period deepest = Period.NOW;
    double worst = 0;
    for (Period t : periods) {
      double missed = violation.in(t);
      if (missed >= subject.unit() - 1e-6) {
        first = first == null ? t : first;
        deepest = missed > worst ? t : deepest;
        worst = Math.max(worst, missed);
      }
    }
    if (first != null) {
      LocalDate day = problem.horizon().startOf(first);
      Explanation explanation = explain.apply(deepest, worst);
      var condition =
          new AlertCondition(
                  kind,
                  subject.key(),
                  worst > infoOnlyUpTo ? Alert.Severity.WARNING : Alert.Severity.INFO,
                  subject.site(),
                  subject.item(),
                  day,
                  worst * subject.value(),
                  "%s from %s, by up to %s.%s"
                      .formatted(
                          what,
                          MessageFormats.day(day),
                          MessageFormats.quantity(worst, subject.unit()),
                          explanation.sentences()))
              .because(explanation.cause());
      Cause cause = explanation.cause();
      boolean single = subject.site() != null && subject.item() != null;
      // A lead time or a cost belongs to one stock, but many of them are dealt with together.
      Object alike =
          cause == null || cause.ids().stream().anyMatch(id -> id.contains("/")) ? "" : cause.ids();
      conditions.add(
          single
              ? condition.batched(
                  StoreKeys.of(StoreKeys.firstPart(subject.key()), alike),
                  subject.item() + " at " + subject.site())
              : condition);
    }
  }

  private Subject subject(String aspect, Position position) {
    return new Subject(
        StoreKeys.of(aspect, position.site(), position.item()),
        position.site(),
        position.item(),
        network.item(position.item()).unit(),
        UnitValuation.value(position, network));
  }
}
