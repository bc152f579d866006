package io.replan.core.alerts;

import io.replan.core.events.Feed;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.UnitValuation;
import io.replan.core.status.Freshness;
import io.replan.core.status.NetworkState;
import io.replan.core.status.Shipment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Detects the alert conditions in a plan and in the network's state. */
public final class AlertConditions {
  /** The kinds that can be detected without a plan. */
  public static final Set<Alert.Kind> STATE_KINDS =
      Set.of(
          Alert.Kind.NEGATIVE_STOCK,
          Alert.Kind.UNMATCHED_RECEIPT,
          Alert.Kind.STALE_INPUT,
          Alert.Kind.SOLVER_FAILED);

  private static final int SILENT_PERIODS = 2;
  private static final int SILENT_DAYS = 3;

  private AlertConditions() {}

  public static List<AlertCondition> ofPlan(PlanProjection projection) {
    List<AlertCondition> conditions = new ArrayList<>(new DemandAtRisk(projection).conditions());
    conditions.addAll(new LimitViolations(projection).conditions());
    return conditions;
  }

  public static List<AlertCondition> ofState(NetworkState state, Problem problem) {
    Network network = problem.network();
    LocalDate today = problem.snapshot().today();
    List<AlertCondition> conditions = new ArrayList<>();
    for (Snapshot.OnHand stock : problem.snapshot().stocks()) {
      Position position = stock.position();
      if (stock.quantity() < -network.item(position.item()).unit() / 2) {
        conditions.add(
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
    for (Shipment shipment : state.shipments().unmatched()) {
      conditions.add(
          general(
              Alert.Kind.UNMATCHED_RECEIPT,
              shipment.id().value(),
              today,
              "%s were received on %s, of which no departure is known. They enter stock when it is reported."
                  .formatted(MessageFormats.quantity(shipment.received()), shipment.id())));
    }
    Settings settings = network.settings();
    int maxSilentDays = Math.max(SILENT_DAYS, SILENT_PERIODS * settings.periodDays());
    for (Freshness.Heard lastSeen : state.freshness().all()) {
      LocalDate last = settings.dayOf(lastSeen.time());
      boolean regular = lastSeen.feed() != Feed.CONTROL && lastSeen.feed() != Feed.DISRUPTION;
      if (regular
          && last.plusDays(maxSilentDays).isBefore(today)
          && settings.start().plusDays(maxSilentDays).isBefore(today)) {
        conditions.add(
            general(
                Alert.Kind.STALE_INPUT,
                lastSeen.feed().keyword(),
                last,
                "No %s event has come since %s."
                    .formatted(lastSeen.feed().keyword(), MessageFormats.day(last))));
      }
    }
    return conditions;
  }

  private static AlertCondition general(
      Alert.Kind kind, String subject, LocalDate date, String message) {
    return new AlertCondition(kind, subject, Alert.Severity.WARNING, null, null, date, 0, message);
  }
}
