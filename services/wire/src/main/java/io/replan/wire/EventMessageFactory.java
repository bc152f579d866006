package io.replan.wire;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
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
    RecordBuilder draft =
        draft(event.fact())
            .with("id", event.id())
            .with("network", network)
            .with("time", event.time());
    return new OutgoingRecord(draft.type.topic(), network, draft.value);
  }

  private static RecordBuilder draft(Fact fact) {
    if (fact instanceof Fact.Demand demand) {
      return demand(demand).at(demand.market()).with("quantity", demand.quantity());
    }
    if (fact instanceof Fact.Inventory inventory) {
      return inventory(inventory).at(inventory.position()).with("quantity", inventory.quantity());
    }
    if (fact instanceof Fact.Shipping shipping) {
      return shipping(shipping);
    }
    if (fact instanceof Fact.Disrupted disrupted) {
      return reported(disrupted.disruption());
    }
    if (fact instanceof Fact.Cleared cleared) {
      return new RecordBuilder(EventType.DISRUPTION_CLEARED)
          .with("disruption", cleared.disruption());
    }
    if (fact instanceof Fact.Decided decided) {
      return decided(decided);
    }
    if (fact instanceof Fact.ReplanRequested request) {
      return new RecordBuilder(EventType.REPLAN_REQUESTED).with("by", request.by());
    }
    if (fact instanceof Fact.Tick) {
      return new RecordBuilder(EventType.CLOCK);
    }
    throw new IllegalArgumentException("No event type carries " + fact);
  }

  private static RecordBuilder demand(Fact.Demand fact) {
    if (fact instanceof Fact.Forecast forecast) {
      return new RecordBuilder(EventType.DEMAND_FORECAST).with("date", forecast.date());
    }
    if (fact instanceof Fact.CustomerOrder order) {
      return new RecordBuilder(EventType.DEMAND_ORDER)
          .with("order", order.order())
          .with("date", order.date());
    }
    var served = (Fact.Fulfilled) fact;
    return new RecordBuilder(EventType.DEMAND_FULFILLED)
        .with("order", served.order())
        .withId("from", served.from());
  }

  private static RecordBuilder inventory(Fact.Inventory fact) {
    if (fact instanceof Fact.Produced produced) {
      return new RecordBuilder(EventType.INVENTORY_PRODUCED).withId("order", produced.order());
    }
    return new RecordBuilder(
        fact instanceof Fact.Counted ? EventType.INVENTORY_COUNTED : EventType.INVENTORY_ADJUSTED);
  }

  private static RecordBuilder shipping(Fact.Shipping fact) {
    if (fact instanceof Fact.Confirmed confirmed) {
      return new RecordBuilder(EventType.SHIPMENT_CONFIRMED)
          .withId("order", confirmed.order())
          .with("quantity", confirmed.quantity())
          .with("arrival", confirmed.arrival());
    }
    if (fact instanceof Fact.Departed departed) {
      return new RecordBuilder(EventType.SHIPMENT_DEPARTED)
          .withId("shipment", departed.shipment())
          .withId("from", departed.from())
          .withId("to", departed.to())
          .withId("item", departed.item())
          .with("quantity", departed.quantity())
          .with("arrival", departed.arrival())
          .withId("order", departed.order());
    }
    if (fact instanceof Fact.Delayed delayed) {
      return new RecordBuilder(EventType.SHIPMENT_DELAYED)
          .withId("shipment", delayed.shipment())
          .with("arrival", delayed.arrival());
    }
    if (fact instanceof Fact.Received received) {
      return new RecordBuilder(EventType.SHIPMENT_RECEIVED)
          .withId("shipment", received.shipment())
          .with("quantity", received.quantity())
          .with("final", received.last());
    }
    var cancelled = (Fact.Cancelled) fact;
    return new RecordBuilder(EventType.SHIPMENT_CANCELLED)
        .withId("shipment", cancelled.shipment())
        .withId("order", cancelled.order());
  }

  private static RecordBuilder reported(Disruption disruption) {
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

  private static RecordBuilder decided(Fact.Decided decided) {
    EventType type =
        switch (decided.verdict()) {
          case APPROVED -> EventType.ORDER_APPROVED;
          case REJECTED -> EventType.ORDER_REJECTED;
          case PINNED -> EventType.ORDER_PINNED;
        };
    return new RecordBuilder(type)
        .withId("order", decided.order())
        .with("by", decided.by())
        .with("quantity", decided.quantity())
        .with("depart", decided.depart());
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
            default -> new ControlEvent();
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

    RecordBuilder at(Position position) {
      return withId("site", position.site()).withId("item", position.item());
    }
  }
}
