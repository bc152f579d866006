package io.replan.core.alerts;

import io.replan.core.events.Feed;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.network.Words;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Projection;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Worth;
import io.replan.core.status.Freshness;
import io.replan.core.status.Shipment;
import io.replan.core.status.Status;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Everything that calls for an alert. */
public final class Findings {
  /** The kinds that the status shows without a plan. */
  public static final Set<Alert.Kind> OF_STATUS =
      Set.of(
          Alert.Kind.NEGATIVE_STOCK,
          Alert.Kind.UNMATCHED_RECEIPT,
          Alert.Kind.STALE_INPUT,
          Alert.Kind.SOLVER_FAILED);

  private static final int SILENT_PERIODS = 2;
  private static final int SILENT_DAYS = 3;

  private Findings() {}

  public static List<Finding> ofPlan(Projection projection) {
    List<Finding> findings = new ArrayList<>(new DemandAtRisk(projection).conditions());
    findings.addAll(new Breaches(projection).conditions());
    return findings;
  }

  public static List<Finding> ofStatus(Status status, Problem problem) {
    Network network = problem.network();
    LocalDate today = problem.snapshot().today();
    List<Finding> findings = new ArrayList<>();
    for (Snapshot.OnHand stock : problem.snapshot().stocks()) {
      Position position = stock.position();
      if (stock.quantity() < -network.item(position.item()).unit() / 2) {
        findings.add(
            Finding.at(
                position,
                Alert.Kind.NEGATIVE_STOCK,
                Alert.Severity.WARNING,
                today,
                -stock.quantity() * Worth.value(position, network),
                "The stock of %s is %s, and is planned as zero. A count would settle it."
                    .formatted(position, Words.quantity(stock.quantity()))));
      }
    }
    for (Shipment shipment : status.shipments().unmatched()) {
      findings.add(
          general(
              Alert.Kind.UNMATCHED_RECEIPT,
              shipment.id().value(),
              today,
              "%s were received on %s, of which no departure is known. They enter stock when it is reported."
                  .formatted(Words.quantity(shipment.received()), shipment.id())));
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
                    .formatted(heard.feed().keyword(), Words.day(last))));
      }
    }
    return findings;
  }

  private static Finding general(Alert.Kind kind, String subject, LocalDate date, String message) {
    return new Finding(kind, subject, Alert.Severity.WARNING, null, null, date, 0, message);
  }
}
