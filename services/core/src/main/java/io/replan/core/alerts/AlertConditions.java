package io.replan.core.alerts;

import io.replan.core.events.Feed;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanningProblem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.UnitValuation;
import io.replan.core.status.Freshness;
import io.replan.core.status.NetworkState;
import io.replan.core.status.Shipment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Everything that calls for an alert. */
public final class AlertConditions {
  /** The kinds that the status shows without a plan. */
  public static final Set<Alert.Kind> OF_STATUS =
      Set.of(
          Alert.Kind.NEGATIVE_STOCK,
          Alert.Kind.UNMATCHED_RECEIPT,
          Alert.Kind.STALE_INPUT,
          Alert.Kind.SOLVER_FAILED);

  private static final int SILENT_PERIODS = 2;
  private static final int SILENT_DAYS = 3;

  private AlertConditions() {}

  public static List<AlertCondition> ofPlan(PlanProjection projection) {
    List<AlertCondition> findings = new ArrayList<>(new DemandAtRisk(projection).conditions());
    findings.addAll(new LimitViolations(projection).conditions());
    return findings;
  }

  public static List<AlertCondition> ofStatus(NetworkState status, PlanningProblem problem) {
    Network network = problem.network();
    LocalDate today = problem.snapshot().today();
    List<AlertCondition> findings = new ArrayList<>();
    for (Snapshot.OnHand stock : problem.snapshot().stocks()) {
      Position position = stock.position();
      if (stock.quantity() < -network.item(position.item()).unit() / 2) {
        findings.add(
            AlertCondition.at(
                position,
                Alert.Kind.NEGATIVE_STOCK,
                Alert.Severity.WARNING,
                today,
                -stock.quantity() * UnitValuation.value(position, network),
                "The stock of %s is %s, and is planned as zero. A count would settle it."
                    .formatted(position, MessageFormats.quantity(stock.quantity()))));
      }
    }
    for (Shipment shipment : status.shipments().unmatched()) {
      findings.add(
          general(
              Alert.Kind.UNMATCHED_RECEIPT,
              shipment.id().value(),
              today,
              "%s were received on %s, of which no departure is known. They enter stock when it is reported."
                  .formatted(MessageFormats.quantity(shipment.received()), shipment.id())));
    }
    Settings settings = network.settings();
    int patience = Math.max(SILENT_DAYS, SILENT_PERIODS * settings.periodDays());
    for (Freshness.Heard heard : status.freshness().all()) {
      LocalDate last = settings.dayOf(heard.time());
      boolean regular = heard.feed() != Feed.CONTROL && heard.feed() != Feed.DISRUPTION;
      if (regular
          && last.plusDays(patience).isBefore(today)
          && settings.start().plusDays(patience).isBefore(today)) {
        findings.add(
            general(
                Alert.Kind.STALE_INPUT,
                heard.feed().keyword(),
                last,
                "No %s event has come since %s."
                    .formatted(heard.feed().keyword(), MessageFormats.day(last))));
      }
    }
    return findings;
  }

  private static AlertCondition general(
      Alert.Kind kind, String subject, LocalDate date, String message) {
    return new AlertCondition(kind, subject, Alert.Severity.WARNING, null, null, date, 0, message);
  }
}
