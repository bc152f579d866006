package io.replan.wire;

import static java.util.stream.Collectors.toMap;

import io.replan.core.network.SpellingSuggestion;
import io.replan.schemas.Topic;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The values of an event's {@code type}, and the topic that each belongs on. */
enum EventType {
  DEMAND_FORECAST(Topic.DEMAND),
  DEMAND_ORDER(Topic.DEMAND),
  DEMAND_FULFILLED(Topic.DEMAND),
  SHIPMENT_ORDERED(Topic.SHIPMENT),
  SHIPMENT_CONFIRMED(Topic.SHIPMENT),
  SHIPMENT_DEPARTED(Topic.SHIPMENT),
  SHIPMENT_DELAYED(Topic.SHIPMENT),
  SHIPMENT_RECEIVED(Topic.SHIPMENT),
  SHIPMENT_CANCELLED(Topic.SHIPMENT),
  INVENTORY_COUNTED(Topic.INVENTORY),
  INVENTORY_ADJUSTED(Topic.INVENTORY),
  INVENTORY_PRODUCED(Topic.INVENTORY),
  INVENTORY_ISSUED(Topic.INVENTORY),
  DISRUPTION_REPORTED(Topic.DISRUPTION),
  DISRUPTION_CLEARED(Topic.DISRUPTION),
  NETWORK_PUBLISHED(Topic.CONTROL),
  NETWORK_PAUSED(Topic.CONTROL),
  NETWORK_RESUMED(Topic.CONTROL),
  NETWORK_RETIRED(Topic.CONTROL),
  ORDER_APPROVED(Topic.CONTROL),
  ORDER_REJECTED(Topic.CONTROL),
  ORDER_PINNED(Topic.CONTROL),
  ORDER_UNPINNED(Topic.CONTROL),
  REPLAN_REQUESTED(Topic.CONTROL),
  CLOCK(Topic.CONTROL);

  private static final Map<String, EventType> BY_KEYWORD =
      Arrays.stream(values()).collect(toMap(EventType::keyword, type -> type));

  private final Topic topic;
  private final String keyword = name().toLowerCase(Locale.ROOT).replace('_', '.');

  EventType(Topic topic) {
    this.topic = topic;
  }

  static EventType of(EventFields event) {
    String given = event.id("type");
    EventType type = BY_KEYWORD.get(given.toLowerCase(Locale.ROOT).replace('_', '.'));
    if (type == null) {
      throw BadEventException.inField(
          "type",
          "there is no event type %s.%s"
              .formatted(
                  TextExcerpt.quoted(given),
                  SpellingSuggestion.didYouMean(given, BY_KEYWORD.keySet())));
    }
    return type;
  }

  Topic topic() {
    return topic;
  }

  String keyword() {
    return keyword;
  }
}
