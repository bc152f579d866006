package io.replan.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.events.OrderId;
import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.time.LocalDate;

/** Reads an order message, as a warehouse or purchasing system would. */
final class OrderMessageParser {
  private OrderMessageParser() {}

  /** Ignores who decided on the order, which does not affect its execution. */
  static OrderChange read(JsonNode message) {
    Route route =
        new Route(
            new SiteId(message.path("from").asText()),
            new SiteId(message.path("to").asText()),
            new ItemId(message.path("item").asText()),
            message.path("mode").asText(""));
    Order order =
        new Order(
            new OrderId(message.path("id").asText()),
            message.path("version").asInt(),
            keyword(Order.Status.class, message.path("status")),
            keyword(Order.Type.class, message.path("type")),
            terms(route, message),
            message.path("value").asDouble(),
            message.path("released").asBoolean(),
            null,
            message.path("reason").asText(),
            message.path("reference").textValue(),
            null);
    return new OrderChange(
        keyword(OrderChange.Action.class, message.path("action")),
        order,
        message.hasNonNull("former") ? terms(route, message.path("former")) : null);
  }

  private static Order.Terms terms(Route route, JsonNode json) {
    return new Order.Terms(
        route,
        json.path("quantity").asDouble(),
        LocalDate.parse(json.path("depart").asText()),
        LocalDate.parse(json.path("arrive").asText()));
  }

  private static <E extends Enum<E> & KeywordEnum> E keyword(Class<E> type, JsonNode text) {
    return KeywordEnum.parse(type, text.asText()).orElseThrow();
  }
}
