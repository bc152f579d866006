package io.replan.web;

import io.replan.core.events.OrderId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.engine.NetworkView;
import io.replan.tables.validation.TextLists;
import io.replan.web.problems.ProblemDetail;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the order that a request names. */
public final class OrderLookup {
  private OrderLookup() {}

  /**
   * The order with this id, or else with this reference, an open one before an ended one. Answers
   * 404 if there is none, and 409 if the reference covers several.
   */
  public static Order require(NetworkView view, @Nullable String name) {
    OrderBook book = view.books().orderBook();
    return Optional.ofNullable(name)
        .flatMap(
            given ->
                view.books()
                    .order(new OrderId(given))
                    .or(() -> withReference(book.open(), given))
                    .or(() -> withReference(book.ended(), given)))
        .orElseThrow(
            () -> ProblemDetail.notFound("There is no order \"" + name + "\" in the order book."));
  }

  private static Optional<Order> withReference(List<Order> orders, String reference) {
    List<Order> found =
        orders.stream().filter(order -> reference.equals(order.reference())).toList();
    if (found.size() > 1) {
      throw ProblemDetail.of(
              Status.CONFLICT,
              "The reference \"%s\" covers several orders: %s. Name one of them."
                  .formatted(
                      reference, TextLists.abbreviated(found.stream().map(Order::id).toList())))
          .exception();
    }
    return found.stream().findFirst();
  }
}
