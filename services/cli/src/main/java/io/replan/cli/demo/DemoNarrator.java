package io.replan.cli.demo;

import io.replan.core.network.MessageFormats;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.simulator.run.OrderChurn;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Prints the demo's disruptions and the resulting order changes. */
final class DemoNarrator {
  private static final int ORDERS_SHOWN = 3;

  private final Consumer<String> out;
  private boolean afterDisruption;

  DemoNarrator(Consumer<String> out) {
    this.out = out;
  }

  void disrupted(LocalDate day, String description) {
    afterDisruption = true;
    say(day, description);
  }

  /**
   * Prints the counts of a day's order changes. After a disruption it also prints the largest
   * changes with their reasons.
   */
  void revised(LocalDate day, List<OrderChange> changes) {
    List<OrderChange> supply =
        changes.stream().filter(change -> change.order().type() != Order.Type.DELIVERY).toList();
    List<OrderChange> revised = supply.stream().filter(OrderChurn::revises).toList();
    say(
        day,
        "Orders: %s new, %s revised, %s released."
            .formatted(
                supply.stream().filter(change -> change.order().version() == 1).count(),
                revised.size(),
                supply.stream()
                    .filter(change -> change.action() == OrderChange.Action.RELEASE)
                    .count()));
    if (afterDisruption) {
      revised.stream()
          .sorted(Comparator.comparingDouble(change -> -change.order().value()))
          .limit(ORDERS_SHOWN)
          .forEach(change -> out.accept("          " + describe(change)));
    }
    afterDisruption = false;
  }

  void stopped(LocalDate day) {
    say(day, "Stopping.");
  }

  private static String describe(OrderChange change) {
    Order order = change.order();
    Order.Terms former = change.former();
    String what =
        change.action() == OrderChange.Action.CANCEL || former == null
            ? "cancelled"
            : "was " + describe(former) + ", now " + describe(order.terms());
    return "%s, %s: %s. %s".formatted(order.id(), order.route(), what, order.reason());
  }

  private static String describe(Order.Terms terms) {
    return MessageFormats.quantity(terms.quantity()) + " on " + MessageFormats.day(terms.depart());
  }

  private void say(LocalDate day, String line) {
    out.accept("%6s  %s".formatted(MessageFormats.day(day), line));
  }
}
