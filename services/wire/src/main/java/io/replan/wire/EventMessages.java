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
public final class EventMessages {
  private EventMessages() {}

  public static Message of(String network, Event event) {
    Draft draft =
        draft(event.fact())
            .with("id", event.id())
            .with("network", network)
            .with("time", event.time());
    return new Message(draft.type.topic(), network, draft.value);
  }

  private static Draft draft(Fact fact) {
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
      return new Draft(EventType.DISRUPTION_CLEARED).with("disruption", cleared.disruption());
    }
    if (fact instanceof Fact.Decided decided) {
      return decided(decided);
    }
    if (fact instanceof Fact.ReplanRequested request) {
      return new Draft(EventType.REPLAN_REQUESTED).with("by", request.by());
    }
    if (fact instanceof Fact.Tick) {
      return new Draft(EventType.CLOCK);
    }
    throw new IllegalArgumentException("No event type carries " + fact);
  }

  private static Draft demand(Fact.Demand fact) {
    if (fact instanceof Fact.Forecast forecast) {
      return new Draft(EventType.DEMAND_FORECAST).with("date", forecast.date());
    }
    if (fact instanceof Fact.CustomerOrder order) {
      return new Draft(EventType.DEMAND_ORDER)
          .with("order", order.order())
          .with("date", order.date());
    }
    var served = (Fact.Fulfilled) fact;
    return new Draft(EventType.DEMAND_FULFILLED)
        .with("order", served.order())
        .withId("from", served.from());
  }

  private static Draft inventory(Fact.Inventory fact) {
    if (fact instanceof Fact.Produced produced) {
      return new Draft(EventType.INVENTORY_PRODUCED).withId("order", produced.order());
    }
    return new Draft(
        fact instanceof Fact.Counted ? EventType.INVENTORY_COUNTED : EventType.INVENTORY_ADJUSTED);
  }

  private static Draft shipping(Fact.Shipping fact) {
    if (fact instanceof Fact.Confirmed confirmed) {
      return new Draft(EventType.SHIPMENT_CONFIRMED)
          .withId("order", confirmed.order())
          .with("quantity", confirmed.quantity())
          .with("arrival", confirmed.arrival());
    }
    if (fact instanceof Fact.Departed departed) {
      return new Draft(EventType.SHIPMENT_DEPARTED)
          .withId("shipment", departed.shipment())
          .withId("from", departed.from())
          .withId("to", departed.to())
          .withId("item", departed.item())
          .with("quantity", departed.quantity())
          .with("arrival", departed.arrival())
          .withId("order", departed.order());
    }
    if (fact instanceof Fact.Delayed delayed) {
      return new Draft(EventType.SHIPMENT_DELAYED)
          .withId("shipment", delayed.shipment())
          .with("arrival", delayed.arrival());
    }
    if (fact instanceof Fact.Received received) {
      return new Draft(EventType.SHIPMENT_RECEIVED)
          .withId("shipment", received.shipment())
          .with("quantity", received.quantity())
          .with("final", received.last());
    }
    var cancelled = (Fact.Cancelled) fact;
    return new Draft(EventType.SHIPMENT_CANCELLED)
        .withId("shipment", cancelled.shipment())
        .withId("order", cancelled.order());
  }

  private static Draft reported(Disruption disruption) {
    return new Draft(EventType.DISRUPTION_REPORTED)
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

  private static Draft decided(Fact.Decided decided) {
    EventType type =
        switch (decided.verdict()) {
          case APPROVED -> EventType.ORDER_APPROVED;
          case REJECTED -> EventType.ORDER_REJECTED;
          case PINNED -> EventType.ORDER_PINNED;
        };
    return new Draft(type)
        .withId("order", decided.order())
        .with("by", decided.by())
        .with("quantity", decided.quantity())
        .with("depart", decided.depart());
  }

  /** A record of the type's schema, being filled in. */
  private static final class Draft {
    private final EventType type;
    private final SpecificRecordBase value;

    Draft(EventType type) {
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

    Draft with(String field, @Nullable Object content) {
      value.put(field, content);
      return this;
    }

    Draft withId(String field, @Nullable Object id) {
      return with(field, id == null ? null : id.toString());
    }

    Draft at(Position position) {
      return withId("site", position.site()).withId("item", position.item());
    }
  }
}
