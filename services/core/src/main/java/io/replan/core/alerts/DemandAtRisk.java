package io.replan.core.alerts;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Reachability;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.LateSupply;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.risk.PlanRisk;
import io.replan.core.risk.Shortage;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stockouts, and the late goods and disruptions that put demand at risk. */
final class DemandAtRisk {
  private static final int MARKETS_NAMED = 3;

  /** A delay of up to this many days raises no alert, unless it puts demand at risk. */
  private static final int TOLERATED_DELAY_DAYS = 1;

  private final PlanRisk risk;
  private final Problem problem;
  private final Horizon horizon;
  private final SeverityScale scale;
  private final Reachability reachability;

  DemandAtRisk(Problem problem, PlanRisk risk) {
    this.problem = problem;
    this.risk = risk;
    horizon = problem.horizon();
    scale = new SeverityScale(problem.network());
    reachability = new Reachability(problem.network());
  }

  Stream<AlertCondition> stockouts() {
    return risk.shortages().stream().filter(this::callsForAction).map(this::stockout);
  }

  List<AlertCondition> conditions() {
    List<AlertCondition> conditions = new ArrayList<>(stockouts().toList());
    problem.snapshot().inbound().forEach(supply -> late(supply).ifPresent(conditions::add));
    for (Disruption disruption : problem.snapshot().disruptions()) {
      if (!disruption.overBefore(problem.snapshot().today())) {
        conditions.add(disruption(disruption));
      }
    }
    return conditions;
  }

  /**
   * Later revisions usually mend a small shortage that could still be supplied, so it waits until
   * time is short.
   */
  private boolean callsForAction(Shortage shortage) {
    return !shortage.avoidable()
        || scale.isLarge(shortage.money())
        || scale.isUrgent(shortage.market().position(), shortage.first());
  }

  private AlertCondition stockout(Shortage shortage) {
    Position position = shortage.market().position();
    LocalDate day = horizon.startOf(shortage.first());
    Alert.Severity severity = scale.of(shortage.money(), position, shortage.first());
    boolean accepted = shortage.diagnosis().cause().kind() == Cause.Kind.COST;
    return AlertCondition.at(
            position,
            Alert.Kind.STOCKOUT,
            accepted && severity == Alert.Severity.CRITICAL ? Alert.Severity.WARNING : severity,
            day,
            shortage.money(),
            "%s runs out of %s on %s: sales of %s %s. %s"
                .formatted(
                    position.site(),
                    position.item(),
                    MessageFormats.day(day),
                    units(shortage.units(), position),
                    shortage.market().backorders() ? "go on backorder" : "are lost",
                    shortage.diagnosis().describe()))
        .because(shortage.diagnosis().cause());
  }

  private Optional<AlertCondition> late(Snapshot.Inbound supply) {
    FirmOrders firm = problem.firm();
    LocalDate today = problem.snapshot().today();
    long daysLate = ChronoUnit.DAYS.between(supply.promised(), supply.arrival());
    if (!firm.isHeldUp(supply) && daysLate <= 0 && !LateSupply.isOverdue(supply, problem)) {
      return Optional.empty();
    }
    Optional<String> expected =
        firm.expected(supply).map(t -> MessageFormats.day(horizon.startOf(t)));
    Optional<Disruption> disruption = LateSupply.holdingUp(supply, problem);
    if (firm.waitsForStock(supply)) {
      String how =
          "waits for stock at "
              + supply.route().from()
              + expected
                  .map(day -> " and is expected on " + day)
                  .orElse(" that nothing can bring in time");
      return Optional.of(
          late(supply, Alert.Severity.INFO, 0, how + ".")
              .because(causeOfWait(supply))
              .batched(StoreKeys.of("waits", supply.route().from()), supply.id()));
    }
    if (disruption.isPresent()) {
      String how =
          expected
              .map(day -> "is held up by a disruption until " + day)
              .orElse("is cut off by a disruption");
      return Optional.of(
          late(supply, Alert.Severity.INFO, 0, how + ".")
              .because(Cause.of(disruption.get()))
              .batched(StoreKeys.of("held", disruption.get().id()), supply.id()));
    }
    List<Shortage.Charge> atRisk =
        risk.chargedTo(
            Cause.Kind.LATE_SUPPLY,
            supply.id(),
            reachability.downstream(supply.route().destination())::contains);
    boolean unaccounted =
        LateSupply.isOverdue(supply, problem)
            && supply.arrival().plusDays(TOLERATED_DELAY_DAYS).isBefore(today);
    if (atRisk.isEmpty() && !unaccounted && daysLate <= TOLERATED_DELAY_DAYS) {
      return Optional.empty();
    }
    Alert.Severity severity = atRisk.isEmpty() ? Alert.Severity.INFO : Alert.Severity.WARNING;
    AlertCondition late =
        late(
                supply,
                unaccounted ? Alert.Severity.WARNING : severity,
                money(atRisk),
                LateSupply.describe(supply, problem) + ". " + describe(atRisk))
            .because(LateSupply.cause(supply, problem));
    return Optional.of(atRisk.isEmpty() ? late.batched(supply.route().from(), supply.id()) : late);
  }

  private AlertCondition late(
      Snapshot.Inbound supply, Alert.Severity severity, double money, String how) {
    Position to = supply.route().destination();
    return new AlertCondition(
        Alert.Kind.LATE_SHIPMENT,
        supply.key(),
        severity,
        to.site(),
        to.item(),
        supply.arrival(),
        money,
        "%s, with %s of %s, %s"
            .formatted(
                supply.id(), MessageFormats.quantity(supply.quantity()), supply.route(), how));
  }

  private @Nullable Cause causeOfWait(Snapshot.Inbound supply) {
    Set<Position> inputs =
        problem.network().inputsOf(supply.route()).stream()
            .map(Network.Input::position)
            .collect(toSet());
    return problem.firm().waits().stream()
        .filter(
            wait ->
                wait.missing() > 0
                    && inputs.contains(wait.position())
                    && horizon.contains(wait.due()))
        .findFirst()
        .map(wait -> risk.diagnose(wait.position(), wait.due(), wait.missing()).cause())
        .orElse(null);
  }

  private AlertCondition disruption(Disruption disruption) {
    List<Shortage.Charge> atRisk =
        risk.chargedTo(Cause.Kind.DISRUPTION, disruption.id(), market -> true);
    double money = money(atRisk);
    Alert.Severity severity =
        atRisk.stream()
            .map(each -> scale.of(money, each.market(), each.first()))
            .max(Comparator.naturalOrder())
            .orElse(Alert.Severity.INFO);
    return new AlertCondition(
            Alert.Kind.DISRUPTION,
            disruption.id(),
            severity,
            disruption.site(),
            disruption.item(),
            disruption.start(),
            money,
            disruption.describe() + ". " + describe(atRisk))
        .because(Cause.of(disruption));
  }

  private String describe(List<Shortage.Charge> atRisk) {
    if (atRisk.isEmpty()) {
      return "It puts no sale at risk.";
    }
    String named =
        atRisk.stream()
            .sorted(comparingDouble(Shortage.Charge::money).reversed())
            .limit(MARKETS_NAMED)
            .map(
                each ->
                    "%s of %s from %s"
                        .formatted(
                            units(each.units(), each.market()),
                            each.market(),
                            MessageFormats.day(horizon.startOf(each.first()))))
            .collect(joining(", "));
    int others = atRisk.size() - MARKETS_NAMED;
    return "Demand at risk: " + named + (others > 0 ? " and " + others + " more." : ".");
  }

  private String units(double units, Position market) {
    return MessageFormats.quantity(units, problem.network().item(market.item()).unit());
  }

  private static double money(List<Shortage.Charge> charges) {
    return charges.stream().mapToDouble(Shortage.Charge::money).sum();
  }
}
