package io.replan.core.supply;

import static java.util.stream.Collectors.joining;

import io.replan.core.events.Anomaly;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Route;
import io.replan.core.store.StoreKeys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Collects and words the anomalies of one document, one for each problem however many reports share
 * it.
 */
final class RoutingAnomalies {
  private static final int MAX_ORDERS_NAMED = 3;

  private final String name;
  private final Map<String, Anomaly> found = new LinkedHashMap<>();

  RoutingAnomalies(String name) {
    this.name = name;
  }

  List<Anomaly> list() {
    return List.copyOf(found.values());
  }

  /** A report that has no effect, because nothing is known of its name. */
  void unknownName(SupplyReport report) {
    add(
        Anomaly.Kind.UNKNOWN_ID,
        "",
        report,
        "%s was reported as %s, but no order or shipment has that name, so it counts for nothing. Send it as shipment.ordered, or give it as the \"reference\" of one of Replan's orders."
            .formatted(name, verb(report)));
  }

  /** A report that counts by itself, because the order that it names is unknown. */
  void unknownOrder(SupplyReport report, String order) {
    add(
        Anomaly.Kind.UNKNOWN_ID,
        order,
        report,
        "%s was reported as %s for the order %s, which is not known%s. If that is one of Replan's orders, it counts twice until an event links the two by \"order\" and \"reference\"."
            .formatted(
                subject(report),
                verb(report),
                order,
                report.kind() == SupplyReport.Kind.CANCELLED ? " on it" : ""));
  }

  void wrongOrder(SupplyReport report, String order, Route route) {
    String effect =
        report.isErpOrder() || report.kind() == SupplyReport.Kind.CONFIRMED
            ? "That report counts for nothing. Each order line needs a \"reference\" of its own."
            : "The goods count, but not towards that order.";
    add(
        Anomaly.Kind.CONFLICT,
        StoreKeys.of(order, report.statedRoute().destination()),
        report,
        "%s was reported as %s, but the order %s is for %s. %s"
            .formatted(subject(report), verb(report), order, route, effect));
  }

  void severalOrders(SupplyReport report, List<OrderDefinition> orders) {
    add(
        Anomaly.Kind.CONFLICT,
        "",
        report,
        "%s was reported as %s for %s, but it stands for %d orders (%s), so that quantity is not applied. Say which is meant in \"order\"."
            .formatted(
                name,
                verb(report),
                MessageFormats.quantity(report.amount()),
                orders.size(),
                orders.stream()
                    .limit(MAX_ORDERS_NAMED)
                    .map(order -> OrderDefinition.nameOf(order.id()))
                    .collect(joining(", "))));
  }

  /** Receipts that have not entered stock. */
  void unmatchedReceipts(SupplyReport first, double quantity, boolean nameIsKnown) {
    String advice =
        nameIsKnown
            ? "but it is not known which of its lines they are for. Reverse them, and send them again with the \"item\", \"order\" or \"line\" of a line that it has."
            : "of which no departure or order is known. They enter stock when it is reported, or is given as the \"reference\" of an order.";
    found.put(
        "receipts",
        new Anomaly(
            Anomaly.Kind.UNMATCHED_RECEIPT,
            name,
            null,
            first.time(),
            "%s were received on %s, %s"
                .formatted(MessageFormats.quantity(quantity), name, advice)));
  }

  void doubtfulMatch(SupplyReport report, String reference, OrderId order) {
    add(
        Anomaly.Kind.DOUBT,
        reference,
        report,
        "%s has goods for both %s and %s, which were taken for one order by their terms, so they count once. If they are two orders, send %s again with \"order\" set to its own number."
            .formatted(name, reference, order, reference));
  }

  void repeat(SupplyReport report) {
    add(Anomaly.Kind.REPEAT, "", report, repeatMessage(report, name));
  }

  static String repeatMessage(SupplyReport report, String name) {
    return "The event %s repeats the time and the quantity, %s, of another on %s, which has no room for both. It was left out. If the goods did come twice, send a count."
        .formatted(report.stamp().event(), MessageFormats.quantity(report.amount()), name);
  }

  private void add(Anomaly.Kind kind, String aspect, SupplyReport report, String message) {
    Route route = report.route();
    // An alert that stands for several anomalies lists each by the start of its subject.
    boolean unknownOrder = kind == Anomaly.Kind.UNKNOWN_ID && !aspect.isEmpty();
    String subject =
        unknownOrder ? StoreKeys.of(aspect, kind, name) : StoreKeys.of(name, kind, aspect);
    found.putIfAbsent(
        subject,
        new Anomaly(
            kind, subject, route == null ? null : route.destination(), report.time(), message));
  }

  private String subject(SupplyReport report) {
    Route route = report.route();
    if (route == null) {
      return name;
    }
    return route.makes() && !report.isErpOrder()
        ? route.destination().toString()
        : name + ", with " + route + ",";
  }

  private static String verb(SupplyReport report) {
    return report.kind() == SupplyReport.Kind.OPENED
        ? "under way"
        : report.kind().name().toLowerCase(Locale.ROOT);
  }
}
