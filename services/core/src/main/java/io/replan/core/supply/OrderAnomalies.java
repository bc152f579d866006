package io.replan.core.supply;

import static java.util.stream.Collectors.joining;

import io.replan.core.events.Anomaly;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.store.StoreKeys;
import io.replan.core.supply.OrderDefinition.Origin;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what is unlikely to be true of an order once its reports are added up. */
final class OrderAnomalies {
  private final OrderActivity activity;
  private final OrderDefinition order;
  private final String name;
  private final List<Anomaly> found = new ArrayList<>();

  private OrderAnomalies(OrderActivity activity) {
    this.activity = activity;
    order = activity.order;
    name = OrderDefinition.nameOf(order.id());
  }

  static List<Anomaly> of(
      OrderActivity activity,
      OrderPostings postings,
      List<Network.Input> components,
      PublishedOrderLookup book,
      SupplyDirectory directory) {
    var anomalies = new OrderAnomalies(activity);
    anomalies.checkQuantities();
    components.forEach(
        input ->
            anomalies.checkIssues(input, postings.issued().getOrDefault(input.position(), 0.0)));
    anomalies.checkConfirmations();
    activity.repeats.stream()
        .findFirst()
        .ifPresent(
            copy ->
                anomalies.add(
                    Anomaly.Kind.REPEAT,
                    "order",
                    RoutingAnomalies.repeatMessage(copy, anomalies.name)));
    anomalies.checkWithdrawal(book.proposed(activity.order.id()));
    activity.ofKind(Kind.MATCHED).forEach(match -> anomalies.checkMatch(match, directory));
    return anomalies.found;
  }

  private void checkQuantities() {
    double agreed = activity.schedule.quantity();
    // An order that is cut below what has come is being closed, which is not an overdelivery.
    double ordered = agreed > 0 ? Math.max(agreed, order.asked()) : activity.departed;
    double moved =
        Math.max(
            activity.received,
            activity.lines.stream()
                .filter(line -> !line.cancelled)
                .mapToDouble(line -> line.hadFinalReceipt() ? line.received : line.line.quantity())
                .sum());
    if (activity.received < 0) {
      add(
          Anomaly.Kind.EXCESS,
          "reversed",
          "%s more of %s were reversed on %s than had been received. They have been taken from stock."
              .formatted(quantity(-activity.received), order.route().destination(), name));
    } else if (ordered > 0 && Anomaly.farBeyond(moved, ordered)) {
      String verb =
          moved > activity.received ? "sent" : order.route().makes() ? "made" : "received";
      add(
          Anomaly.Kind.EXCESS,
          "",
          "%s of %s were %s on %s, which is for %s. They all count. If some were reported twice, reverse or correct that report."
              .formatted(
                  quantity(moved), order.route().destination(), verb, name, quantity(ordered)));
    }
  }

  private void checkIssues(Network.Input input, double issued) {
    double needed = Math.max(activity.schedule.quantity(), activity.received) * input.perUnit();
    if (order.origin() != Origin.IMPLIED && Anomaly.farBeyond(issued, needed)) {
      add(
          Anomaly.Kind.EXCESS,
          input.position().item().value(),
          "%s of %s were issued to %s, which needs %s. They have all left stock. If some were reported twice, reverse that report."
              .formatted(quantity(issued), input.position(), name, quantity(needed)));
    }
  }

  private void checkConfirmations() {
    List<SupplyReport> reports = activity.schedule.contradicting();
    if (!reports.isEmpty()) {
      add(
          Anomaly.Kind.DOUBT,
          "lines",
          "%s was confirmed as %s at the same instant, and only %s counts. If these are schedule lines, give each a \"line\"."
              .formatted(
                  name,
                  reports.stream()
                      .map(report -> quantity(report.amount()))
                      .collect(joining(" and as ")),
                  quantity(activity.schedule.quantity())));
    }
  }

  /** The supplier or the ERP may not have heard that an order was withdrawn. */
  private void checkWithdrawal(PublishedOrderLookup.@Nullable Proposed proposed) {
    Instant withdrawn = proposed == null ? null : proposed.withdrawn();
    if (withdrawn == null
        || activity.schedule.cancelled() != null
        || activity.departed > 0
        || activity.received > 0) {
      return;
    }
    boolean rejected = withdrawn.isAfter(Instant.EPOCH);
    boolean ordered =
        activity.ofKind(Kind.ORDERED).anyMatch(each -> each.report().time().isAfter(withdrawn));
    boolean confirmed =
        activity.ofKind(Kind.CONFIRMED).anyMatch(each -> each.report().time().isAfter(withdrawn));
    if (rejected && (ordered || confirmed)) {
      add(
          Anomaly.Kind.CONFLICT,
          "withdrawn",
          "%s was rejected, but has been reported as %s since. The plan does without it. Cancel it in the ERP and report that."
              .formatted(name, ordered ? "ordered" : "confirmed"));
    } else if (confirmed && !ordered) {
      add(
          Anomaly.Kind.CONFLICT,
          "withdrawn",
          "%s was confirmed, but Replan had cancelled it before its release. The plan does without it. If it stands, send it as shipment.ordered."
              .formatted(name));
    }
  }

  private void checkMatch(Assignment match, SupplyDirectory directory) {
    String reference = match.document();
    String rival = match.report().reference();
    if (rival == null
        || !directory.links(reference).isEmpty()
        || directory.names(new OrderId(rival)).size() > 1) {
      return;
    }
    String taken =
        reference.equals(name) ? "counts as an order of its own" : "was taken to be " + name;
    add(
        Anomaly.Kind.DOUBT,
        reference,
        "The ERP's order %s %s, but it may be %s. Send it again with \"order\" set to Replan's id, or to %s if it is a separate order."
            .formatted(reference, taken, rival, reference));
  }

  private void add(Anomaly.Kind kind, String aspect, String message) {
    Instant time = activity.assignments.get(activity.assignments.size() - 1).report().time();
    found.add(
        new Anomaly(
            kind,
            StoreKeys.of(order.id(), kind, aspect),
            order.route().destination(),
            time,
            message));
  }

  private static String quantity(double quantity) {
    return MessageFormats.quantity(quantity);
  }
}
