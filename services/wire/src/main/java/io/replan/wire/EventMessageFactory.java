package io.replan.wire;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.schemas.ControlEvent;
import io.replan.schemas.DemandEvent;
import io.replan.schemas.DisruptionEvent;
import io.replan.schemas.InventoryEvent;
import io.replan.schemas.ShipmentEvent;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Writes the core's events for their topics. {@link MessageJson} gives a message's JSON. */
public final class EventMessageFactory {
  private EventMessageFactory() {}

  public static OutgoingRecord of(String network, Event event) {
    RecordBuilder builder =
        event
            .fact()
            .accept(new FactWriter())
            .with("id", event.id())
            .with("network", network)
            .with("time", event.time());
    return new OutgoingRecord(builder.type.topic(), network, builder.value);
  }

  /** Writes the fields that are specific to each type of fact. */
  private static final class FactWriter implements Fact.Visitor<RecordBuilder> {
    @Override
    public RecordBuilder visit(Fact.Forecast forecast) {
      return demand(EventType.DEMAND_FORECAST, forecast)
          .with("date", forecast.date())
          .with("days", forecast.days());
    }

    @Override
    public RecordBuilder visit(Fact.CustomerOrder order) {
      return demand(EventType.DEMAND_ORDER, order)
          .with("order", order.order())
          .with("date", order.date())
          .with("line", order.line());
    }

    @Override
    public RecordBuilder visit(Fact.Fulfilled fulfilled) {
      return demand(EventType.DEMAND_FULFILLED, fulfilled)
          .with("order", fulfilled.order())
          .withId("from", fulfilled.from())
          .with("line", fulfilled.line());
    }

    @Override
    public RecordBuilder visit(Fact.Ordered ordered) {
      return new RecordBuilder(EventType.SHIPMENT_ORDERED)
          .with("reference", ordered.reference())
          .on(ordered.route())
          .with("quantity", ordered.quantity())
          .with("arrival", ordered.arrival())
          .with("depart", ordered.depart())
          .withId("order", ordered.order());
    }

    @Override
    public RecordBuilder visit(Fact.Confirmed confirmed) {
      return new RecordBuilder(EventType.SHIPMENT_CONFIRMED)
          .withId("order", confirmed.order())
          .with("quantity", confirmed.quantity())
          .with("arrival", confirmed.arrival())
          .with("reference", confirmed.reference())
          .with("line", confirmed.line())
          .on(confirmed.route());
    }

    @Override
    public RecordBuilder visit(Fact.Departed departed) {
      return new RecordBuilder(EventType.SHIPMENT_DEPARTED)
          .withId("shipment", departed.shipment())
          .withId("from", departed.from())
          .withId("to", departed.to())
          .withId("item", departed.item())
          .with("quantity", departed.quantity())
          .with("arrival", departed.arrival())
          .withId("order", departed.order())
          .with("reference", departed.reference())
          .with("line", departed.line());
    }

    @Override
    public RecordBuilder visit(Fact.Delayed delayed) {
      return new RecordBuilder(EventType.SHIPMENT_DELAYED)
          .withId("shipment", delayed.shipment())
          .with("arrival", delayed.arrival());
    }

    @Override
    public RecordBuilder visit(Fact.Received received) {
      return new RecordBuilder(EventType.SHIPMENT_RECEIVED)
          .withId("shipment", received.shipment())
          .with("quantity", received.quantity())
          .with("final", received.last())
          .withId("item", received.item())
          .withId("order", received.order())
          .with("line", received.line());
    }

    @Override
    public RecordBuilder visit(Fact.Cancelled cancelled) {
      return new RecordBuilder(EventType.SHIPMENT_CANCELLED)
          .withId("shipment", cancelled.shipment())
          .withId("order", cancelled.order());
    }

    @Override
    public RecordBuilder visit(Fact.Counted counted) {
      return inventory(EventType.INVENTORY_COUNTED, counted);
    }

    @Override
    public RecordBuilder visit(Fact.Adjusted adjusted) {
      return inventory(EventType.INVENTORY_ADJUSTED, adjusted);
    }

    @Override
    public RecordBuilder visit(Fact.Produced produced) {
      // False is left out, so that the event needs no later schema version than the first.
      return inventory(EventType.INVENTORY_PRODUCED, produced)
          .withId("order", produced.order())
          .with("final", produced.last() ? true : null);
    }

    @Override
    public RecordBuilder visit(Fact.Issued issued) {
      return inventory(EventType.INVENTORY_ISSUED, issued).withId("order", issued.order());
    }

    @Override
    public RecordBuilder visit(Fact.Disrupted disrupted) {
      Disruption disruption = disrupted.disruption();
      return new RecordBuilder(EventType.DISRUPTION_REPORTED)
          .with("disruption", disruption.id())
          .withId(disruption.to() == null ? "site" : "from", disruption.site())
          .withId("to", disruption.to())
          .withId("item", disruption.item())
          .with("start", disruption.start())
          .with("end", disruption.end())
          .with("capacity", disruption.capacity())
          .with("delayDays", disruption.delayDays())
          .with("costFactor", disruption.costFactor())
          .with("demandFactor", disruption.demandFactor());
    }

    @Override
    public RecordBuilder visit(Fact.Cleared cleared) {
      return new RecordBuilder(EventType.DISRUPTION_CLEARED)
          .with("disruption", cleared.disruption());
    }

    @Override
    public RecordBuilder visit(Fact.Decided decided) {
      EventType type =
          switch (decided.verdict()) {
            case APPROVED -> EventType.ORDER_APPROVED;
            case REJECTED -> EventType.ORDER_REJECTED;
            case PINNED -> EventType.ORDER_PINNED;
            case UNPINNED -> EventType.ORDER_UNPINNED;
          };
      return new RecordBuilder(type)
          .withId("order", decided.order())
          .with("by", decided.by())
          .with("quantity", decided.quantity())
          .with("depart", decided.depart())
          .with("version", decided.version());
    }

    @Override
    public RecordBuilder visit(Fact.ReplanRequested request) {
      return new RecordBuilder(EventType.REPLAN_REQUESTED).with("by", request.by());
    }

    @Override
    public RecordBuilder visit(Fact.ModeChanged change) {
      EventType type =
          switch (change.mode()) {
            case RUNNING -> EventType.NETWORK_RESUMED;
            case PAUSED -> EventType.NETWORK_PAUSED;
            case RETIRED -> EventType.NETWORK_RETIRED;
          };
      return new RecordBuilder(type).with("by", change.by());
    }

    @Override
    public RecordBuilder visit(Fact.Tick tick) {
      return new RecordBuilder(EventType.CLOCK);
    }

    private static RecordBuilder demand(EventType type, Fact.Demand fact) {
      return new RecordBuilder(type).at(fact.market()).with("quantity", fact.quantity());
    }

    private static RecordBuilder inventory(EventType type, Fact.Inventory fact) {
      return new RecordBuilder(type).at(fact.position()).with("quantity", fact.quantity());
    }
  }

  /** A record of the type's schema, being filled in. */
  private static final class RecordBuilder {
    private final EventType type;
    private final SpecificRecordBase value;

    RecordBuilder(EventType type) {
      this.type = type;
      this.value =
          switch (type.topic()) {
            case DEMAND -> new DemandEvent();
            case SHIPMENT -> new ShipmentEvent();
            case INVENTORY -> new InventoryEvent();
            case DISRUPTION -> new DisruptionEvent();
            case CONTROL -> new ControlEvent();
            case PURCHASE_ORDERS, TRANSFERS, PRODUCTION_ORDERS, ALERTS, PLANS, DEAD_LETTERS ->
                throw new IllegalArgumentException(type + " is not on an input topic");
          };
      value.put("type", type.keyword());
    }

    RecordBuilder with(String field, @Nullable Object content) {
      value.put(field, content);
      return this;
    }

    RecordBuilder withId(String field, @Nullable Object id) {
      return with(field, id == null ? null : id.toString());
    }

    RecordBuilder on(@Nullable Route route) {
      return route == null
          ? this
          : withId("from", route.from()).withId("to", route.to()).withId("item", route.item());
    }

    RecordBuilder at(Position position) {
      return withId("site", position.site()).withId("item", position.item());
    }
  }
}
