package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Anomaly;
import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.store.StoreKeys;
import io.replan.core.supply.SupplyReport.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Assigns the reports of one document to orders. A report that fits none becomes an anomaly. */
final class ReportRouter {
  private record LineKey(@Nullable String line, OrderId order) {}

  private final String name;
  private final SupplyDirectory directory;
  private final Map<OrderId, List<Assignment>> assignments = new LinkedHashMap<>();
  private final RoutingAnomalies anomalies;
  private final List<ShipmentLine> lines;
  private final Map<OrderId, List<ShipmentLine>> linesByOrder;

  ReportRouter(String name, SupplyDirectory directory) {
    this.name = name;
    this.directory = directory;
    anomalies = new RoutingAnomalies(name);
    List<SupplyReport> reports = directory.reports(name);
    lines = shipmentLines(reports);
    linesByOrder =
        lines.stream().collect(groupingBy(ShipmentLine::order, LinkedHashMap::new, toList()));
    lines.forEach(line -> assign(line.departure(), line.order(), line.quantity(), line));
    SupplyReport latestDelay = directory.latest(name, report -> report.kind() == Kind.DELAYED);
    for (SupplyReport report : reports) {
      switch (report.kind()) {
        case LINKED, ALIASED, MATCHED -> routeLink(report);
        case OPENED, ORDERED, CONFIRMED -> routeTerms(report);
        case CANCELLED -> routeToLinesOrOrders(report);
        case DELAYED -> {
          if (report.equals(latestDelay)) {
            routeToLinesOrOrders(report);
          }
        }
        case ISSUED -> routeIssue(report);
        case DEPARTED, RECEIVED, PRODUCED -> {}
      }
    }
    new ReceiptAllocator(name, lines, directory, anomalies)
        .allocate(reports.stream().filter(SupplyReport::isReceipt).toList())
        .forEach(this::assign);
  }

  Map<OrderId, List<Assignment>> assignments() {
    return assignments;
  }

  List<Anomaly> anomalies() {
    return anomalies.list();
  }

  boolean isShipment() {
    return !lines.isEmpty();
  }

  /** One shipment that names both sides of a match by terms suggests that they are two orders. */
  private void checkMatch(ShipmentLine earlier, ShipmentLine later) {
    String first = earlier.departure().order();
    String second = later.departure().order();
    if (first != null && second != null && !first.equals(second)) {
      String reference = first.equals(later.order().value()) ? second : first;
      if (directory.links(reference).isEmpty()) {
        anomalies.doubtfulMatch(later.departure(), reference, later.order());
      }
    }
  }

  /**
   * The shipment's lines, oldest order first. A second departure of the same line, order and item
   * corrects the first.
   */
  private List<ShipmentLine> shipmentLines(List<SupplyReport> reports) {
    Map<LineKey, ShipmentLine> latest = new LinkedHashMap<>();
    List<SupplyReport> departures =
        reports.stream().filter(report -> report.kind() == Kind.DEPARTED).toList();
    Set<List<Object>> withOrder =
        departures.stream()
            .filter(ReportRouter::namesOrder)
            .map(ReportRouter::goods)
            .collect(toSet());
    for (SupplyReport departure : departures) {
      // The same goods, reported once with their order and once without, are one line.
      if (namesOrder(departure) || !withOrder.contains(goods(departure))) {
        shares(departure)
            .forEach(
                (order, quantity) ->
                    latest.merge(
                        new LineKey(departure.line(), order),
                        new ShipmentLine(name, null, order, departure, departure.time(), quantity),
                        (earlier, later) -> {
                          checkMatch(earlier, later);
                          return corrected(earlier, later);
                        }));
      }
    }
    return latest.entrySet().stream()
        .map(
            entry -> {
              ShipmentLine line = entry.getValue();
              String part =
                  latest.size() == 1
                      ? null
                      : StoreKeys.of(line.order(), requireNonNullElse(entry.getKey().line(), ""));
              return new ShipmentLine(
                  name, part, line.order(), line.departure(), line.left(), line.quantity());
            })
        .sorted(
            Comparator.comparing(
                line -> directory.definition(line.order()), OrderDefinition.BY_AGE))
        .toList();
  }

  /** A line that is sent again unchanged is not news, so it does not undo a delay. */
  private static ShipmentLine corrected(ShipmentLine earlier, ShipmentLine later) {
    SupplyReport departure = later.departure();
    boolean same =
        goods(departure).equals(goods(earlier.departure()))
            && departure.statedArrival().equals(earlier.departure().arrival());
    return same
        ? earlier
        : new ShipmentLine(
            later.shipment(), null, later.order(), departure, earlier.left(), later.quantity());
  }

  /**
   * Divides a departure among the orders that it names: to the one of that size, or else oldest
   * first.
   */
  private Map<OrderId, Double> shares(SupplyReport departure) {
    String orderName = SupplyDirectory.impliedName(name, departure);
    Position destination = departure.statedRoute().destination();
    List<OrderDefinition> named =
        directory.isKnown(orderName) ? narrow(directory.orders(orderName), departure) : List.of();
    List<OrderDefinition> fitting =
        named.stream().filter(order -> order.route().destination().equals(destination)).toList();
    if (fitting.isEmpty()) {
      if (!named.isEmpty()) {
        anomalies.wrongOrder(departure, orderName, named.get(0).route());
      } else if (!orderName.equals(name)) {
        anomalies.unknownOrder(departure, orderName);
      }
      return Map.of(OrderDefinition.implied(orderName, destination), departure.amount());
    }
    Map<OrderId, Double> shares = new LinkedHashMap<>();
    List<OrderDefinition> takers =
        fitting.stream()
            .filter(order -> order.agreed() == departure.amount())
            .findFirst()
            .map(List::of)
            .orElse(fitting);
    double left = departure.amount();
    for (int i = 0; i < takers.size() && (i == 0 || left > 0); i++) {
      double share = i == takers.size() - 1 ? left : Math.min(left, takers.get(i).agreed());
      shares.put(takers.get(i).id(), share);
      left = QuantityArithmetic.remaining(left, share);
    }
    return shares;
  }

  private void routeLink(SupplyReport link) {
    narrow(directory.orders(name), link).forEach(order -> assign(link, order.id(), null, null));
  }

  private void routeTerms(SupplyReport report) {
    List<OrderDefinition> named =
        narrow(directory.isKnown(name) ? directory.orders(name) : linesByOrder.keySet(), report);
    if (named.isEmpty() && !directory.orders(name).isEmpty()) {
      named = narrow(directory.orders(name), report);
    }
    List<OrderDefinition> fitting =
        named.stream()
            .filter(order -> report.item() == null || order.route().item().equals(report.item()))
            .toList();
    String other = report.order();
    if (named.isEmpty()) {
      anomalies.unknownName(report);
    } else if (fitting.isEmpty()) {
      if (!isCancelledLater(report)) {
        anomalies.wrongOrder(
            report, OrderDefinition.nameOf(named.get(0).id()), named.get(0).route());
      }
    } else if (fitting.size() == 1) {
      assign(report, fitting.get(0).id(), report.quantity(), null);
    } else if (report.amount() == 0
        || report.amount()
            == QuantityArithmetic.round(
                fitting.stream().mapToDouble(OrderDefinition::agreed).sum())) {
      fitting.forEach(
          order ->
              assign(
                  report,
                  order.id(),
                  report.quantity() == null || report.amount() > 0 ? null : report.quantity(),
                  null));
    } else {
      anomalies.severalOrders(report, fitting);
    }
    if (report.kind() == Kind.ORDERED
        && other != null
        && directory.links(name).contains(other)
        && !directory.isKnown(other)) {
      anomalies.unknownOrder(report, other);
    }
  }

  /**
   * Whether the ERP cancelled this item under the reference, before it used the reference for
   * another.
   */
  private boolean isCancelledLater(SupplyReport report) {
    SupplyReport latest =
        directory.latest(
            name, other -> other.isErpOrder() && Objects.equals(other.item(), report.item()));
    return latest != null && latest.amount() == 0;
  }

  /** A delay or cancellation concerns the lines of a shipment, or else whole orders. */
  private void routeToLinesOrOrders(SupplyReport report) {
    String order = report.order();
    // A shipment may have its order's id. Cancelling the order then also stops what has not left.
    boolean namesOwnOrder = name.equals(order) && directory.isKnown(name);
    if (isShipment() && !namesOwnOrder) {
      List<ShipmentLine> concerned =
          order == null || order.equals(name)
              ? lines
              : directory.orders(order).stream()
                  .flatMap(id -> linesByOrder.getOrDefault(id, List.of()).stream())
                  .toList();
      (concerned.isEmpty() && lines.size() == 1 ? lines : concerned)
          .forEach(line -> assign(report, line.order(), null, line));
      if (concerned.isEmpty() && lines.size() > 1) {
        anomalies.unknownOrder(report, requireNonNull(order));
      }
    } else if (directory.orders(name).isEmpty()) {
      anomalies.unknownName(report);
    } else {
      narrow(directory.orders(name), report).forEach(each -> assign(report, each.id(), null, null));
    }
  }

  private void routeIssue(SupplyReport issue) {
    Position component = issue.statedRoute().origin();
    List<OrderDefinition> named = narrow(directory.orders(name), issue);
    OrderDefinition order =
        named.stream()
            .filter(each -> each.route().makes() && each.route().from().equals(component.site()))
            .findFirst()
            .orElse(null);
    if (!directory.isKnown(name)) {
      anomalies.unknownOrder(issue, name);
    } else if (order == null) {
      anomalies.wrongOrder(issue, name, named.get(0).route());
    }
    assign(
        issue,
        order == null ? OrderDefinition.implied(name, component) : order.id(),
        issue.quantity(),
        null);
  }

  /** Those of the orders that the report names too, or else all; oldest first. */
  private List<OrderDefinition> narrow(Collection<OrderId> orders, SupplyReport report) {
    String other = report.order();
    List<OrderId> both =
        other == null || orders.size() < 2
            ? List.of()
            : directory.orders(other).stream().filter(orders::contains).toList();
    return (both.isEmpty() ? orders : both)
        .stream().map(directory::definition).sorted(OrderDefinition.BY_AGE).toList();
  }

  private void assign(
      SupplyReport report, OrderId order, @Nullable Double quantity, @Nullable ShipmentLine line) {
    assign(new Assignment(name, report, order, quantity, line));
  }

  private void assign(Assignment assignment) {
    assignments.computeIfAbsent(assignment.order(), order -> new ArrayList<>()).add(assignment);
  }

  private static boolean namesOrder(SupplyReport departure) {
    return departure.order() != null || departure.reference() != null;
  }

  private static List<Object> goods(SupplyReport departure) {
    return List.of(
        departure.statedRoute(), departure.amount(), requireNonNullElse(departure.line(), ""));
  }
}
