package io.replan.core.alerts;

import io.replan.core.alerts.Alert.Kind;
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
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bands, limits and commitments that a plan does not keep. */
final class LimitViolations {
  /** The size of a violation, as a function of the period. */
  private interface Violation {
    double in(Period t);
  }

  /** What a limit applies to: a position, a whole site or a pool. */
  private record Subject(
      String key, @Nullable SiteId site, @Nullable ItemId item, double unit, double value) {}

  /**
   * Missing a band by up to this share of its limit has only the severity {@code info}, because
   * safety stock is meant to be used.
   */
  private static final double INFO_ONLY_SHARE = 0.5;

  private final PlanProjection projection;
  private final Problem problem;
  private final Network network;
  private final List<Period> periods;
  private final List<AlertCondition> conditions = new ArrayList<>();

  LimitViolations(PlanProjection projection) {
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
          () -> issueHint(position));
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
    if (min > 0) {
      check(
          Kind.BELOW_MINIMUM,
          subject("", position),
          INFO_ONLY_SHARE * min,
          t -> min - projection.stock(position, t),
          position + " is below its minimum of " + MessageFormats.quantity(min));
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
          t ->
              market.minFill() * (demand.of(market, t) + demand.served(market, t))
                  - demand.served(market, t)
                  - projection.served(position, t),
          position + " misses its minimum fill of " + MessageFormats.percent(market.minFill()));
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
    check(kind, subject, 0, violation, what, () -> "");
  }

  private void check(
      Kind kind, Subject subject, double infoOnlyUpTo, Violation violation, String what) {
    check(kind, subject, infoOnlyUpTo, violation, what, () -> "");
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
      Supplier<String> advice) {
    Period first = null;
    double worst = 0;
    for (Period t : periods) {
      double missed = violation.in(t);
      if (missed >= subject.unit() - 1e-6) {
        first = first == null ? t : first;
        worst = Math.max(worst, missed);
      }
    }
    if (first != null) {
      LocalDate day = problem.horizon().startOf(first);
      conditions.add(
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
                      advice.get())));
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
