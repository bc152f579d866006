package io.replan.core.supply;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The stock movements that an order's reports imply. Goods enter stock when they are received. They
 * leave their origin when a departure or an issue says so, and otherwise are backflushed: what was
 * received must have been taken.
 */
final class OrderPostings {
  /** A position at a time. */
  record Slot(Position position, Instant time) {}

  private final OrderActivity activity;
  private final OrderDefinition order;
  private final Map<Slot, Double> movements = new LinkedHashMap<>();
  private final Map<Position, Double> issued = new LinkedHashMap<>();
  private final List<Network.Input> components;

  /**
   * Derives the movements. {@code components} are those of one unit, if the order is production.
   */
  OrderPostings(OrderActivity activity, List<Network.Input> components, Settings settings) {
    this.activity = activity;
    this.components = components;
    order = activity.order;
    activity.receipts.forEach(
        receipt -> add(order.route().destination(), receipt.report().time(), receipt.amount()));
    for (OrderActivity.Line line : activity.lines) {
      SupplyReport departure = line.line.departure();
      Route route = departure.statedRoute();
      if (!departure.bought() && !(order.bought() && route.from().equals(order.route().from()))) {
        add(route.origin(), line.line.left(), -line.line.quantity());
      }
    }
    for (Assignment issue : activity.ofKind(Kind.ISSUED).toList()) {
      Position component = issue.report().statedRoute().origin();
      add(component, issue.report().time(), -issue.amount());
      issued.merge(component, issue.amount(), QuantityArithmetic::sum);
    }
    if (order.route().makes()) {
      components.forEach(this::backflush);
    } else if (!order.bought() && activity.opening == null && !activity.receipts.isEmpty()) {
      addUnreportedDeparture(settings);
    }
  }

  Map<Slot, Double> movements() {
    return movements;
  }

  /** All that was issued of each component. */
  Map<Position, Double> issued() {
    return issued;
  }

  /** The issued components that the output has not used yet. */
  List<OrderProgress.Component> workInProgress() {
    List<OrderProgress.Component> unused = new ArrayList<>();
    for (Network.Input input : components) {
      double quantity =
          QuantityArithmetic.remaining(
              issued.getOrDefault(input.position(), 0.0),
              Math.max(0, activity.received) * input.perUnit());
      if (quantity > 0) {
        unused.add(new OrderProgress.Component(input.position(), quantity));
      }
    }
    return unused;
  }

  /**
   * Output takes the components that were not issued. Production under way at the start has had
   * them all.
   */
  private void backflush(Network.Input input) {
    Assignment opening = activity.opening;
    double covered =
        issued.getOrDefault(input.position(), 0.0)
            + (opening == null ? 0 : opening.amount() * input.perUnit());
    double output = 0;
    double taken = 0;
    for (Assignment receipt : activity.receipts) {
      output = QuantityArithmetic.sum(output, receipt.amount());
      double needed = QuantityArithmetic.remaining(output * input.perUnit(), Math.max(0, covered));
      add(input.position(), receipt.report().time(), QuantityArithmetic.sum(taken, -needed));
      taken = needed;
    }
  }

  /**
   * Takes the goods from the origin at the end of their day of departure, or at their first receipt
   * if that is earlier.
   */
  private void addUnreportedDeparture(Settings settings) {
    double missing = activity.lines.stream().mapToDouble(OrderActivity.Line::missing).sum();
    double unreported =
        Math.max(
            QuantityArithmetic.remaining(activity.receivedDirectly, missing),
            QuantityArithmetic.remaining(
                Math.min(activity.received, activity.schedule.quantity()), activity.departed));
    LocalDate day = order.depart();
    SupplyReport first = activity.assignments.get(0).report();
    if (order.origin() == OrderDefinition.Origin.DECLARED) {
      // It was still open when the ERP reported it, whatever its dates say.
      LocalDate reported = settings.dayOf(first.time().plusMillis(1));
      day = reported.isAfter(day) ? reported : day;
    }
    Instant endOfDay = settings.startOf(day.plusDays(1)).minusMillis(1);
    Instant received = activity.receipts.get(0).report().time();
    add(order.route().origin(), received.isBefore(endOfDay) ? received : endOfDay, -unreported);
  }

  private void add(Position position, Instant time, double change) {
    if (change != 0) {
      movements.merge(new Slot(position, time), change, QuantityArithmetic::sum);
    }
  }
}
