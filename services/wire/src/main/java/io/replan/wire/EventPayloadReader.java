package io.replan.wire;

import static io.replan.wire.BadEventException.inField;

import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ForecastSpan;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an event's payload from its fields, and so defines the fields that each type requires. */
final class EventPayloadReader {

  private final EventFields fields;

  EventPayloadReader(EventFields fields) {
    this.fields = fields;
  }

  Fact read(EventType type) {
    return switch (type) {
      case DEMAND_FORECAST ->
          new Fact.Forecast(
              position(),
              fields.date("date"),
              quantity(),
              fields.optional("days", name -> fields.count(name, ForecastSpan.MAX_DAYS)));
      case DEMAND_ORDER ->
          new Fact.CustomerOrder(
              fields.id("order"), position(), fields.date("date"), quantity(), line());
      case DEMAND_FULFILLED ->
          new Fact.Fulfilled(
              position(),
              signedQuantity(),
              fields.optional("order", fields::id),
              fields.optional("from", this::site),
              line());
      case SHIPMENT_ORDERED -> ordered();
      case SHIPMENT_CONFIRMED -> confirmed();
      case SHIPMENT_DEPARTED -> departed();
      case SHIPMENT_DELAYED ->
          new Fact.Delayed(
              shipment(firstGiven("shipment", "order", "reference")), fields.date("arrival"));
      case SHIPMENT_RECEIVED -> received();
      case SHIPMENT_CANCELLED -> cancelled();
      case INVENTORY_COUNTED -> new Fact.Counted(position(), quantity());
      case INVENTORY_ADJUSTED -> new Fact.Adjusted(position(), signedQuantity());
      case INVENTORY_PRODUCED -> produced();
      case INVENTORY_ISSUED ->
          new Fact.Issued(position(), signedQuantity(), order(firstGiven("order", "reference")));
      case DISRUPTION_REPORTED -> new Fact.Disrupted(disruption());
      case DISRUPTION_CLEARED -> new Fact.Cleared(fields.id("disruption"));
      case ORDER_APPROVED -> decided(Fact.Verdict.APPROVED);
      case ORDER_REJECTED -> decided(Fact.Verdict.REJECTED);
      case ORDER_PINNED -> decided(Fact.Verdict.PINNED);
      case ORDER_UNPINNED -> decided(Fact.Verdict.UNPINNED);
      case REPLAN_REQUESTED -> new Fact.ReplanRequested(by());
      case NETWORK_PAUSED -> new Fact.ModeChanged(OperatingMode.PAUSED, by());
      case NETWORK_RESUMED -> new Fact.ModeChanged(OperatingMode.RUNNING, by());
      case NETWORK_RETIRED -> new Fact.ModeChanged(OperatingMode.RETIRED, by());
      case CLOCK -> new Fact.Tick();
      case NETWORK_PUBLISHED -> throw new IllegalArgumentException("Master data is not a fact");
    };
  }

  private Fact ordered() {
    LocalDate arrival = fields.date("arrival");
    LocalDate depart = fields.optional("depart", fields::date);
    if (depart != null && depart.isAfter(arrival)) {
      throw inField("depart", depart + " is after the arrival, " + arrival + ".");
    }
    return new Fact.Ordered(
        fields.id("reference"),
        route(),
        quantity(),
        arrival,
        depart,
        fields.optional("order", this::order));
  }

  private Fact confirmed() {
    return new Fact.Confirmed(
        order(firstGiven("order", "reference", "shipment")),
        fields.optional("quantity", fields::quantity),
        fields.optional("arrival", fields::date),
        fields.optional("reference", fields::id),
        line(),
        fields.has("from") && fields.has("to") && fields.has("item") ? route() : null);
  }

  private Fact departed() {
    return new Fact.Departed(
        shipment("shipment"),
        site("from"),
        site("to"),
        item("item"),
        quantity(),
        fields.date("arrival"),
        fields.optional("order", this::order),
        fields.optional("reference", fields::id),
        line());
  }

  private Fact received() {
    return new Fact.Received(
        shipment(firstGiven("shipment", "order", "reference")),
        signedQuantity(),
        fields.flag("final"),
        fields.optional("item", this::item),
        orderByAnyName(),
        line());
  }

  private Fact cancelled() {
    OrderId order = orderByAnyName();
    if (!fields.has("shipment") && order == null) {
      throw inField("shipment", "it is missing. A cancellation names a shipment or an order.");
    }
    return new Fact.Cancelled(fields.optional("shipment", this::shipment), order);
  }

  private Fact produced() {
    return new Fact.Produced(position(), signedQuantity(), orderByAnyName(), fields.flag("final"));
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
        fields.optional("depart", fields::date),
        fields.optional("version", name -> fields.count(name, Integer.MAX_VALUE)));
  }

  /**
   * The first of these fields that the event has. If it has none, the first, so that an error names
   * that.
   */
  private String firstGiven(String... names) {
    return Stream.of(names).filter(fields::has).findFirst().orElse(names[0]);
  }

  private @Nullable OrderId orderByAnyName() {
    return fields.optional(firstGiven("order", "reference"), this::order);
  }

  private String by() {
    return fields.has("by") ? fields.id("by") : EventRecordReader.UNNAMED_PLANNER;
  }

  private @Nullable String line() {
    return fields.optional("line", fields::id);
  }

  private Route route() {
    return new Route(site("from"), site("to"), item("item"), "");
  }

  private double signedQuantity() {
    return fields.number("quantity", -MessageLimits.MAX_MAGNITUDE, MessageLimits.MAX_MAGNITUDE);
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
