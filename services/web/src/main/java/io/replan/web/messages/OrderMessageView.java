package io.replan.web.messages;

import static java.util.Comparator.comparing;

import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.wire.MessageJson;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A published order message, as the API and the dashboard show it.
 *
 * @param former the previous quantity and dates, if this message changed them
 */
@Schema(name = "OrderEntry")
public record OrderMessageView(
    String id,
    long revision,
    int version,
    String action,
    String status,
    String type,
    String from,
    String to,
    String item,
    double quantity,
    LocalDate depart,
    LocalDate arrive,
    double value,
    String reason,
    @Nullable Terms former,
    @Nullable Decision decision,
    @Nullable CauseView cause) {
  private static final Set<String> EXECUTION_STATUSES = Set.of("confirmed", "in-transit", "closed");

  /** An order's quantity and dates. */
  public record Terms(double quantity, LocalDate depart, LocalDate arrive) {}

  /** What is behind the message. Those of release 0.1.0 have none. */
  @Schema(name = "Cause")
  public record CauseView(String kind, List<String> ids, String text) {}

  /** What a planner decided, and who. */
  public record Decision(String verdict, String by, Instant time) {}

  /**
   * Whether the plan or a planner caused this message, as opposed to a confirmation, shipment or
   * receipt.
   */
  public boolean causedByPlanning() {
    return !EXECUTION_STATUSES.contains(status);
  }

  /** The order's messages that the order book retains, the latest first. */
  public static List<OrderMessageView> historyOf(Order order, OrderBook book) {
    return book.history(order.id()).stream()
        .map(OrderMessageView::of)
        .sorted(comparing(OrderMessageView::version).reversed())
        .toList();
  }

  private static OrderMessageView of(OrderBook.Published message) {
    return RecentMessages.JSON.convertValue(
        MessageJson.of(message.change()).put("revision", message.revision()),
        OrderMessageView.class);
  }
}
