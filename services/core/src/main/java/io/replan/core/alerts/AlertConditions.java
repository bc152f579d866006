package io.replan.core.alerts;

import io.replan.core.events.Anomaly;
import io.replan.core.events.Cause;
import io.replan.core.events.Feed;
import io.replan.core.events.OperatingMode;
import io.replan.core.learning.Drift;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.UnitValuation;
import io.replan.core.risk.PlanRisk;
import io.replan.core.status.Freshness;
import io.replan.core.status.NetworkState;
import io.replan.core.status.StockMovement;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Detects the alert conditions in a plan and in the network's state. */
public final class AlertConditions {
  /** The kinds that can be detected without a plan. */
  public static final Set<Alert.Kind> STATE_KINDS =
      Set.of(
          Alert.Kind.NEGATIVE_STOCK,
          Alert.Kind.UNMATCHED_RECEIPT,
          Alert.Kind.STALE_INPUT,
          Alert.Kind.SOLVER_FAILED,
          Alert.Kind.UNKNOWN_ID,
          Alert.Kind.DOUBTFUL_REPORT,
          Alert.Kind.EXCESS_QUANTITY,
          Alert.Kind.OVERDUE_SUPPLY,
          Alert.Kind.LAPSED_ORDER,
          Alert.Kind.NETWORK_PAUSED,
          Alert.Kind.FORECAST_DRIFT,
          Alert.Kind.LEAD_TIME_DRIFT);

  private static final int SILENT_PERIODS = 2;
  private static final int SILENT_DAYS = 3;

  private AlertConditions() {}

  public static List<AlertCondition> ofPlan(PlanProjection projection) {
    var risk = new PlanRisk(projection);
    List<AlertCondition> conditions =
        new ArrayList<>(new DemandAtRisk(projection.problem(), risk).conditions());
    conditions.addAll(new LimitViolations(projection, risk).conditions());
    return conditions;
  }

  /** The total impact of the stockout alerts that a plan has, or would have. */
  public static double moneyAtRisk(Problem problem, PlanRisk risk) {
    return new DemandAtRisk(problem, risk).stockouts().mapToDouble(AlertCondition::impact).sum();
  }

  /**
   * The conditions that need no plan. {@code lapsed} is the overdue supply that the problem leaves
   * out.
   */
  public static List<AlertCondition> ofState(
      NetworkState state, Problem problem, List<Snapshot.Inbound> lapsed, Instant now) {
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
                "The stock of %s is %s, and is planned as zero. A count would settle it.%s"
                    .formatted(
                        position,
                        MessageFormats.quantity(stock.quantity()),
                        doubleBookingHint(state.stock().recentMovements(position)))));
      }
    }
    Settings settings = network.settings();
    // Reports come in any order, so an unknown id has until the next period to turn up.
    Predicate<Anomaly> due =
        anomaly ->
            anomaly.kind() != Anomaly.Kind.UNKNOWN_ID
                || settings.dayOf(anomaly.time()).isBefore(problem.horizon().start());
    // The subject of a supply anomaly starts with the id of its order or shipment.
    state.supply().anomalies(now).stream()
        .filter(due)
        .forEach(
            anomaly ->
                conditions.add(
                    of(anomaly, settings).batched("", StoreKeys.firstPart(anomaly.subject()))));
    state.anomaliesBesideSupply(today, now).stream()
        .filter(due)
        .forEach(anomaly -> conditions.add(of(anomaly, settings)));
    lapsed.forEach(supply -> conditions.add(overdue(supply, network)));
    state
        .operatingMode()
        .latest()
        .filter(change -> change.mode() == OperatingMode.PAUSED)
        .ifPresent(
            change ->
                conditions.add(
                    general(
                        Alert.Kind.NETWORK_PAUSED,
                        "",
                        settings.dayOf(change.stamp().time()),
                        "The network was paused by %s. It is planned, but no order is released until it is resumed."
                            .formatted(change.by()))));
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

  public static AlertCondition ofDrift(Drift drift) {
    boolean lanes = drift.item() == null;
    var condition =
        new AlertCondition(
            lanes ? Alert.Kind.LEAD_TIME_DRIFT : Alert.Kind.FORECAST_DRIFT,
            drift.subject(),
            Alert.Severity.WARNING,
            drift.site(),
            drift.item(),
            drift.since(),
            0,
            drift.message());
    return lanes ? condition : condition.batched("", drift.name());
  }

  private static String doubleBookingHint(List<StockMovement> movements) {
    Set<StockMovement> seen = new HashSet<>();
    return movements.stream()
        .filter(movement -> movement.change() < 0 && !seen.add(movement))
        .findFirst()
        .map(
            movement ->
                " Two movements of %s have the same time, and may be one: an event with a negative \"quantity\" needs no adjustment beside it."
                    .formatted(MessageFormats.quantity(movement.change())))
        .orElse("");
  }

  private static AlertCondition of(Anomaly anomaly, Settings settings) {
    Alert.Kind kind =
        switch (anomaly.kind()) {
          case UNMATCHED_RECEIPT -> Alert.Kind.UNMATCHED_RECEIPT;
          case UNKNOWN_ID -> Alert.Kind.UNKNOWN_ID;
          case CONFLICT, DOUBT, REPEAT -> Alert.Kind.DOUBTFUL_REPORT;
          case EXCESS -> Alert.Kind.EXCESS_QUANTITY;
          case LAPSED_ORDER -> Alert.Kind.LAPSED_ORDER;
        };
    Position position = anomaly.position();
    return new AlertCondition(
        kind,
        anomaly.subject(),
        anomaly.kind() == Anomaly.Kind.REPEAT ? Alert.Severity.INFO : Alert.Severity.WARNING,
        position == null ? null : position.site(),
        position == null ? null : position.item(),
        settings.dayOf(anomaly.time()),
        0,
        anomaly.message());
  }

  private static AlertCondition overdue(Snapshot.Inbound supply, Network network) {
    Position to = supply.route().destination();
    return new AlertCondition(
            Alert.Kind.OVERDUE_SUPPLY,
            supply.key(),
            Alert.Severity.WARNING,
            to.site(),
            to.item(),
            supply.arrival(),
            supply.quantity() * UnitValuation.value(to, network),
            "%s, with %s of %s, was due on %s, and the plan now does without it. If it is still coming, report its new date; if not, report it cancelled."
                .formatted(
                    supply.id(),
                    MessageFormats.quantity(supply.quantity()),
                    supply.route(),
                    MessageFormats.day(supply.arrival())))
        .because(
            Cause.of(
                Cause.Kind.LATE_SUPPLY,
                supply.id(),
                supply.id() + " is overdue since " + MessageFormats.day(supply.arrival())))
        .batched("", supply.id());
  }

  private static AlertCondition general(
      Alert.Kind kind, String subject, LocalDate date, String message) {
    return new AlertCondition(kind, subject, Alert.Severity.WARNING, null, null, date, 0, message);
  }
}
