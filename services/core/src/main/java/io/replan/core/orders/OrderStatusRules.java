package io.replan.core.orders;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Fact;
import io.replan.core.network.MessageFormats;
import io.replan.core.supply.OrderProgress;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.stream.Stream;

/** Gives a firm order the status, terms and reason that follow from its progress. */
final class OrderStatusRules {
  private OrderStatusRules() {}

  static Order apply(TrackedOrder tracked) {
    Order order = tracked.order();
    OrderProgress progress = tracked.progress();
    boolean rejected = order.was(Fact.Verdict.REJECTED);
    if (progress.mergedInto() != null) {
      // Not a cancellation, which a consumer might pass on to the supplier.
      return order
          .withTerms(order.terms().withQuantity(0))
          .withStatus(Order.Status.CLOSED)
          .withReason("It is " + progress.mergedInto() + ", and counts under that id from now on");
    }
    if (tracked.waiting().isEmpty() && progress.legs().isEmpty()) {
      return progress.received() > 0
          ? close(order, progress.received(), progress.agreed(tracked.asked()))
          : order
              .withStatus(Order.Status.CANCELLED)
              .withReason(rejected ? order.reason() : "It was reported that it will not come");
    }
    LocalDate arrive =
        Stream.concat(
                progress.legs().stream().map(OrderProgress.Leg::arrival),
                tracked.waiting().stream().map(line -> requireNonNull(line.arrival())))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    double quantity =
        rejected
            ? progress.started()
            : Math.max(progress.agreed(tracked.asked()), progress.started());
    Order.Status status = order.status();
    if (!progress.legs().isEmpty()) {
      status = Order.Status.IN_TRANSIT;
    } else if (progress.confirmed() || progress.placed()) {
      status = Order.Status.CONFIRMED;
    } else if (status == Order.Status.IN_TRANSIT || status == Order.Status.CONFIRMED) {
      status = order.released() ? Order.Status.RELEASED : Order.Status.PLANNED;
    }
    Order followed =
        order.withTerms(order.terms().withQuantity(quantity).arriving(arrive)).withStatus(status);
    followed = progress.placed() ? followed.release() : followed;
    return followed.equals(order) || rejected || order.version() == 0
        ? followed
        : followed.withReason(describeChange(order, followed));
  }

  private static Order close(Order order, double received, double expected) {
    String done = order.type() == Order.Type.PRODUCTION ? "Made" : "Received";
    return order
        .withTerms(order.terms().withQuantity(received))
        .withStatus(Order.Status.CLOSED)
        .withReason(
            received >= expected
                ? done + " in full"
                : "Closed short, at %s of %s"
                    .formatted(
                        MessageFormats.quantity(received), MessageFormats.quantity(expected)));
  }

  private static String describeChange(Order before, Order after) {
    String text =
        switch (after.status()) {
          case IN_TRANSIT -> "Under way";
          case CONFIRMED -> "Acknowledged";
          default -> "Not under way";
        };
    if (after.quantity() != before.quantity()) {
      text +=
          " for "
              + MessageFormats.quantity(after.quantity())
              + " in place of "
              + MessageFormats.quantity(before.quantity());
    }
    long slip = ChronoUnit.DAYS.between(before.arrive(), after.arrive());
    return slip == 0
        ? text
        : text
            + "; expected "
            + MessageFormats.days((double) Math.abs(slip))
            + (slip > 0 ? " later" : " earlier");
  }
}
