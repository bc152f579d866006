package io.replan.wire;

import static io.replan.wire.BadEventException.inField;

import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Builds an event's payload from its fields, and so defines the fields that each type requires. */
final class EventPayloadReader {
  private static final String UNNAMED_PLANNER = "a planner";

  private final EventFields fields;

  EventPayloadReader(EventFields fields) {
    this.fields = fields;
  }

  Fact read(EventType type) {
    return switch (type) {
      case DEMAND_FORECAST -> new Fact.Forecast(position(), fields.date("date"), quantity());
      case DEMAND_ORDER ->
          new Fact.CustomerOrder(fields.id("order"), position(), fields.date("date"), quantity());
      case DEMAND_FULFILLED ->
          new Fact.Fulfilled(
              position(),
              quantity(),
              fields.optional("order", fields::id),
              fields.optional("from", this::site));
      case SHIPMENT_CONFIRMED ->
          new Fact.Confirmed(
              order("order"),
              fields.optional("quantity", fields::quantity),
              fields.optional("arrival", fields::date));
      case SHIPMENT_DEPARTED -> departed();
      case SHIPMENT_DELAYED -> new Fact.Delayed(shipment("shipment"), fields.date("arrival"));
      case SHIPMENT_RECEIVED ->
          new Fact.Received(shipment("shipment"), quantity(), fields.flag("final"));
      case SHIPMENT_CANCELLED -> cancelled();
      case INVENTORY_COUNTED -> new Fact.Counted(position(), quantity());
      case INVENTORY_ADJUSTED ->
          new Fact.Adjusted(
              position(),
              fields.number("quantity", -MessageLimits.MAX_MAGNITUDE, MessageLimits.MAX_MAGNITUDE));
      case INVENTORY_PRODUCED ->
          new Fact.Produced(position(), quantity(), fields.optional("order", this::order));
      case DISRUPTION_REPORTED -> new Fact.Disrupted(disruption());
      case DISRUPTION_CLEARED -> new Fact.Cleared(fields.id("disruption"));
      case ORDER_APPROVED -> decided(Fact.Verdict.APPROVED);
      case ORDER_REJECTED -> decided(Fact.Verdict.REJECTED);
      case ORDER_PINNED -> decided(Fact.Verdict.PINNED);
      case REPLAN_REQUESTED ->
          new Fact.ReplanRequested(fields.has("by") ? fields.id("by") : UNNAMED_PLANNER);
      case CLOCK -> new Fact.Tick();
      case NETWORK_PUBLISHED -> throw new IllegalArgumentException("Master data is not a fact");
    };
  }

  private Fact departed() {
    return new Fact.Departed(
        shipment("shipment"),
        site("from"),
        site("to"),
        item("item"),
        quantity(),
        fields.date("arrival"),
        fields.optional("order", this::order));
  }

  private Fact cancelled() {
    if (!fields.has("shipment") && !fields.has("order")) {
      throw inField("shipment", "it is missing. A cancellation names a shipment or an order.");
    }
    return new Fact.Cancelled(
        fields.optional("shipment", this::shipment), fields.optional("order", this::order));
  }

  private Disruption disruption() {
    String id = fields.id("disruption");
    boolean onLane = fields.has("from") || fields.has("to");
    if (onLane == fields.has("site")) {
      throw inField("site", "a disruption names either a site, or a lane by \"from\" and \"to\".");
    }
    LocalDate start = fields.date("start");
    LocalDate end = fields.optional("end", fields::date);
    if (end != null && end.isBefore(start)) {
      throw inField("end", end + " is before the start, " + start + ".");
    }
    return Disruption.reported(
        id,
        site(onLane ? "from" : "site"),
        onLane ? site("to") : null,
        fields.optional("item", this::item),
        start,
        end,
        effect("capacity", 1),
        effect("delayDays", MessageLimits.MAX_DELAY_DAYS),
        effect("costFactor", MessageLimits.MAX_FACTOR),
        effect("demandFactor", MessageLimits.MAX_FACTOR));
  }

  private @Nullable Double effect(String name, double max) {
    return fields.has(name) ? fields.number(name, 0, max) : null;
  }

  private Fact decided(Fact.Verdict verdict) {
    return new Fact.Decided(
        verdict,
        order("order"),
        fields.id("by"),
        fields.optional("quantity", fields::quantity),
        fields.optional("depart", fields::date));
  }

  private Position position() {
    return new Position(site("site"), item("item"));
  }

  private double quantity() {
    return fields.quantity("quantity");
  }

  private SiteId site(String name) {
    return new SiteId(fields.id(name));
  }

  private ItemId item(String name) {
    return new ItemId(fields.id(name));
  }

  private OrderId order(String name) {
    return new OrderId(fields.id(name));
  }

  private ShipmentId shipment(String name) {
    return new ShipmentId(fields.id(name));
  }
}
