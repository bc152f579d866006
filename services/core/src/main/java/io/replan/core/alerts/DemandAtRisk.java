package io.replan.core.alerts;

import io.replan.core.events.Disruption;
import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Reachability;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Stockouts, and the late goods and disruptions that put demand at risk. */
final class DemandAtRisk {
  private static final int MARKETS_NAMED = 3;

  /** A delay of up to this many days raises no alert, unless it puts demand at risk. */
  private static final int TOLERATED_DELAY_DAYS = 1;

  private final PlanProjection projection;
  private final Problem problem;
  private final Horizon horizon;
  private final Reachability reachability;
  private final Map<Position, Shortage> shortages = new LinkedHashMap<>();

  DemandAtRisk(PlanProjection projection) {
    this.projection = projection;
    problem = projection.problem();
    horizon = problem.horizon();
    reachability = new Reachability(problem.network());
    List<Period> periods = horizon.periods();
    for (Market market : problem.network().markets()) {
      Shortage.of(market, projection, periods).ifPresent(s -> shortages.put(market.position(), s));
    }
  }

  List<AlertCondition> conditions() {
    List<AlertCondition> conditions = new ArrayList<>();
    shortages.values().forEach(shortage -> conditions.add(stockout(shortage)));
    for (Snapshot.Inbound inbound : problem.snapshot().inbound()) {
      late(inbound).ifPresent(conditions::add);
    }
    for (Disruption disruption : problem.snapshot().disruptions()) {
      if (!disruption.overBefore(problem.snapshot().today())) {
        conditions.add(disruption(disruption));
      }
    }
    return conditions;
  }

  private AlertCondition stockout(Shortage shortage) {
    Position position = shortage.market().position();
    LocalDate day = horizon.startOf(shortage.first());
    Bottleneck bottleneck = Bottleneck.at(position, shortage.first(), projection);
    return AlertCondition.at(
        position,
        Alert.Kind.STOCKOUT,
        bottleneck.kind() == Bottleneck.Kind.COST
            ? Alert.Severity.WARNING
            : Alert.Severity.CRITICAL,
        day,
        shortage.money(),
        "%s runs out of %s on %s: sales of %s %s. %s"
            .formatted(
                position.site(),
                position.item(),
                MessageFormats.day(day),
                units(shortage),
                shortage.market().backorders() ? "go on backorder" : "are lost",
                bottleneck.describe()));
  }

  private Optional<AlertCondition> late(Snapshot.Inbound inbound) {
    Optional<Period> expected = problem.firm().expected(inbound);
    LocalDate today = problem.snapshot().today();
    long slip = ChronoUnit.DAYS.between(inbound.promised(), inbound.arrival());
    boolean slight = false;
    boolean unaccounted = false;
    String how;
    boolean overdue = inbound.arrival().isBefore(inbound.underWay() ? today : horizon.start());
    if (!overdue && problem.firm().waitsForStock(inbound)) {
      how =
          "waits for stock at "
              + inbound.route().from()
              + expected
                  .map(t -> " and is expected on " + MessageFormats.day(horizon.startOf(t)))
                  .orElse(" that nothing can bring in time");
    } else if (expected.isEmpty() && !problem.firm().waitsForStock(inbound)) {
      unaccounted = true;
      how = "is cut off by a disruption";
    } else if (overdue) {
      unaccounted = inbound.arrival().plusDays(TOLERATED_DELAY_DAYS).isBefore(today);
      how = "is overdue since " + MessageFormats.day(inbound.arrival());
    } else if (horizon.startOf(expected.orElseThrow()).isAfter(inbound.arrival())) {
      how =
          "is held up by a disruption until " + MessageFormats.day(horizon.startOf(expected.get()));
    } else if (slip > 0) {
      slight = slip <= TOLERATED_DELAY_DAYS;
      how = "is " + MessageFormats.days((double) slip) + " late";
    } else {
      return Optional.empty();
    }
    Position to = inbound.route().destination();
    List<Shortage> atRisk =
        atRisk(
            to,
            inbound.quantity(),
            horizon.periodOf(inbound.promised()),
            expected.orElse(horizon.last().plus(1)));
    if (slight && atRisk.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new AlertCondition(
            Alert.Kind.LATE_SHIPMENT,
            inbound.key(),
            atRisk.isEmpty() && !unaccounted ? Alert.Severity.INFO : Alert.Severity.WARNING,
            to.site(),
            to.item(),
            inbound.arrival(),
            money(atRisk),
            "%s, with %s of %s, %s. %s"
                .formatted(
                    inbound.id(),
                    MessageFormats.quantity(inbound.quantity()),
                    inbound.route(),
                    how,
                    describe(atRisk))));
  }

  /** The shortages downstream that these goods could have prevented, had they been here in time. */
  private List<Shortage> atRisk(Position position, double quantity, Period from, Period until) {
    RegularSourcing sourcing = problem.network().sourcing();
    List<Shortage> atRisk = new ArrayList<>();
    double left = quantity;
    for (Position fed : reachability.downstream(position)) {
      Shortage whole = shortages.get(fed);
      if (whole != null) {
        int onward = Math.max(0, sourcing.pathTo(fed) - sourcing.pathTo(position));
        List<Period> periods =
            horizon.periods().stream()
                .filter(
                    t -> t.index() >= from.index() + onward && t.index() < until.index() + onward)
                .toList();
        double most = fed.item().equals(position.item()) ? left : Double.POSITIVE_INFINITY;
        Shortage shortage = Shortage.of(whole.market(), projection, periods).orElse(null);
        if (shortage != null && most > 0) {
          atRisk.add(shortage.atMost(most));
          left -= shortage.units();
        }
      }
    }
    return atRisk;
  }

  private AlertCondition disruption(Disruption disruption) {
    SiteId through = Objects.requireNonNullElse(disruption.to(), disruption.site());
    List<Shortage> atRisk =
        shortages.values().stream()
            .filter(s -> !horizon.endOf(s.last()).isBefore(disruption.start()))
            .filter(
                s ->
                    reachability.upstream(s.market().position()).stream()
                        .anyMatch(p -> p.site().equals(through) && disruption.concerns(p.item())))
            .toList();
    return new AlertCondition(
        Alert.Kind.DISRUPTION,
        disruption.id(),
        atRisk.isEmpty() ? Alert.Severity.WARNING : Alert.Severity.CRITICAL,
        disruption.site(),
        disruption.item(),
        disruption.start(),
        money(atRisk),
        disruption.describe() + ". " + describe(atRisk));
  }

  private String describe(List<Shortage> atRisk) {
    if (atRisk.isEmpty()) {
      return "The plan covers the demand that depends on it.";
    }
    String named =
        atRisk.stream()
            .sorted(Comparator.comparingDouble(Shortage::money).reversed())
            .limit(MARKETS_NAMED)
            .map(
                s ->
                    "%s of %s from %s"
                        .formatted(
                            units(s),
                            s.market().position(),
                            MessageFormats.day(horizon.startOf(s.first()))))
            .collect(Collectors.joining(", "));
    int others = atRisk.size() - MARKETS_NAMED;
    return "Demand at risk: " + named + (others > 0 ? " and " + others + " more." : ".");
  }

  private String units(Shortage shortage) {
    return MessageFormats.quantity(
        shortage.units(), problem.network().item(shortage.market().position().item()).unit());
  }

  private static double money(List<Shortage> shortages) {
    return shortages.stream().mapToDouble(Shortage::money).sum();
  }
}
