package io.replan.core.alerts;

import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Settings;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.ProposedOrders;
import io.replan.core.status.NetworkState;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the approvals that are due or were missed. It runs on the order book as a revision has left
 * it.
 */
public final class ApprovalAlerts {
  /** The kinds that this class and {@link OutlierAlerts} detect. */
  public static final Set<Alert.Kind> KINDS =
      Set.of(
          Alert.Kind.APPROVAL_DUE,
          Alert.Kind.APPROVAL_MISSED,
          Alert.Kind.OUTLIER_ORDER,
          Alert.Kind.SURPLUS_ORDER);

  /**
   * An order as it stood when its first deadline passed, and the day on which that was last seen.
   */
  record MissedApproval(OrderId order, Order.Terms terms, double value, LocalDate noticed) {}

  private static final StateTable<MissedApproval> MISSED =
      StateTable.of("missed-approvals", MissedApproval.class);

  private final Store store;
  private final OrderBook book;
  private final OutlierAlerts outliers;

  public ApprovalAlerts(Store store, NetworkState state) {
    this.store = store;
    book = new OrderBook(store);
    outliers = new OutlierAlerts(store, state);
  }

  /**
   * Updates the record of missed approvals and outliers, and returns the conditions.
   *
   * @param unapproved the orders that awaited approval before this revision, with their terms then
   */
  public List<AlertCondition> revise(ProposedOrders proposal, List<Order> unapproved) {
    if (proposal.mode() == OperatingMode.RETIRED) {
      return List.of();
    }
    Settings settings = proposal.problem().network().settings();
    LocalDate today = proposal.problem().snapshot().today();
    List<Order> waiting = book.open().stream().filter(ApprovalAlerts::waits).toList();
    List<AlertCondition> conditions = new ArrayList<>(outliers.revise(proposal.problem(), waiting));
    if (proposal.mode() != OperatingMode.RUNNING) {
      return conditions; // An approval would release nothing now.
    }
    for (Order order : unapproved) {
      if (settings.periodEnd(order.depart()).isBefore(today)) {
        MissedApproval known = store.get(MISSED, order.id().value());
        store.put(
            MISSED,
            order.id().value(),
            known == null
                ? new MissedApproval(order.id(), order.terms(), order.value(), today)
                : new MissedApproval(order.id(), known.terms(), known.value(), today));
      }
    }
    store.removeIf(MISSED, missed -> isSettled(missed, settings.periodStart(today)));
    store.all(MISSED).forEach(missed -> conditions.add(missed(missed, settings)));
    for (Order order : waiting) {
      if (!settings.periodStart(order.depart()).isAfter(today.plusDays(1))
          && store.get(MISSED, order.id().value()) == null
          && !outliers.has(order)) {
        conditions.add(due(order, settings));
      }
    }
    return conditions;
  }

  /** An order that the plan dropped after its deadline is reported for one period. */
  private boolean isSettled(MissedApproval missed, LocalDate periodStart) {
    Order order = book.find(missed.order());
    return order == null
        || (order.status().open() ? !waits(order) : missed.noticed().isBefore(periodStart));
  }

  private AlertCondition missed(MissedApproval missed, Settings settings) {
    Order order = Objects.requireNonNull(book.find(missed.order()));
    LocalDate deadline = settings.periodEnd(missed.terms().depart());
    String outcome =
        order.status().open()
            ? "It still waits, and would now arrive on %s in place of %s."
                .formatted(
                    MessageFormats.day(order.arrive()), MessageFormats.day(missed.terms().arrive()))
            : "It is cancelled, and the plan does without it or orders elsewhere.";
    return about(
        order,
        Alert.Kind.APPROVAL_MISSED,
        Alert.Severity.WARNING,
        deadline,
        missed.value(),
        "%s was not approved by %s. %s"
            .formatted(
                describe(order.id(), missed.terms(), missed.value(), settings),
                MessageFormats.day(deadline),
                outcome));
  }

  private static AlertCondition due(Order order, Settings settings) {
    LocalDate deadline = settings.periodEnd(order.depart());
    return about(
        order,
        Alert.Kind.APPROVAL_DUE,
        // Where every order waits, approving is routine.
        settings.release() == Settings.Release.APPROVE
            ? Alert.Severity.INFO
            : Alert.Severity.WARNING,
        deadline,
        order.value(),
        "%s has to be approved by %s to arrive on %s."
            .formatted(
                describe(order.id(), order.terms(), order.value(), settings),
                MessageFormats.day(deadline),
                MessageFormats.day(order.arrive())));
  }

  /** The subject of a sentence about an order. */
  static String describe(OrderId id, Order.Terms terms, double value, Settings settings) {
    return "%s, for %s of %s and worth %s %s,"
        .formatted(
            id,
            MessageFormats.quantity(terms.quantity()),
            terms.route(),
            MessageFormats.quantity(value),
            settings.currency());
  }

  static AlertCondition about(
      Order order,
      Alert.Kind kind,
      Alert.Severity severity,
      LocalDate date,
      double impact,
      String message) {
    String id = order.id().value();
    return new AlertCondition(
            kind, id, severity, order.route().to(), order.route().item(), date, impact, message)
        .batched("", id);
  }

  private static boolean waits(Order order) {
    return order.status() == Order.Status.AWAITING_APPROVAL;
  }
}
