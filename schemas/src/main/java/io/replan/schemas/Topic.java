package io.replan.schemas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.avro.Schema;

/** Replan's public topics. A topic's full name is a prefix, a dot and its short name. */
public enum Topic {
  DEMAND(DemandEvent.getClassSchema()),
  SHIPMENT(ShipmentEvent.getClassSchema()),
  INVENTORY(InventoryEvent.getClassSchema()),
  DISRUPTION(DisruptionEvent.getClassSchema()),
  CONTROL(ControlEvent.getClassSchema()),
  PURCHASE_ORDERS(OrderMessage.getClassSchema()),
  TRANSFERS(OrderMessage.getClassSchema()),
  PRODUCTION_ORDERS(OrderMessage.getClassSchema()),
  ALERTS(AlertMessage.getClassSchema()),
  PLANS(PlanMessage.getClassSchema()),
  DEAD_LETTERS(DeadLetter.getClassSchema());

  public static final String DEFAULT_PREFIX = "replan";

  /** The topics that carry events. */
  public static final List<Topic> INPUTS =
      List.of(DEMAND, SHIPMENT, INVENTORY, DISRUPTION, CONTROL);

  /** The topics that carry changes to orders. */
  public static final List<Topic> ORDERS = List.of(PURCHASE_ORDERS, TRANSFERS, PRODUCTION_ORDERS);

  @SuppressWarnings("ImmutableEnumChecker") // A parsed schema's fields never change.
  private final Schema schema;

  Topic(Schema schema) {
    this.schema = schema;
  }

  /** The topic with this short name, or with this full name under the prefix. */
  public static Optional<Topic> named(String name, String prefix) {
    return Arrays.stream(values())
        .filter(topic -> topic.shortName().equals(name) || topic.under(prefix).equals(name))
        .findAny();
  }

  /** The name without a prefix, such as {@code purchase-orders}. */
  public String shortName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The full name, such as {@code replan.purchase-orders}. */
  public String under(String prefix) {
    return prefix + "." + shortName();
  }

  /** The schema of the topic's values. */
  public Schema schema() {
    return schema;
  }
}
