package io.replan.core.events;

import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The payload of an event. New master data is not a fact: it replaces the network that facts refer
 * to.
 */
public sealed interface Fact {
  Feed feed();

  /** Calls the visitor's method for this type of fact. */
  <R> R accept(Visitor<R> visitor);

  /**
   * An exhaustive switch over the types of fact, which Java 17 has no syntax for. No method has a
   * default, so a new type does not compile until every visitor handles it.
   */
  interface Visitor<R> {
    R visit(Forecast forecast);

    R visit(CustomerOrder order);

    R visit(Fulfilled fulfilled);

    R visit(Ordered ordered);

    R visit(Confirmed confirmed);

    R visit(Departed departed);

    R visit(Delayed delayed);

    R visit(Received received);

    R visit(Cancelled cancelled);

    R visit(Counted counted);

    R visit(Adjusted adjusted);

    R visit(Produced produced);

    R visit(Issued issued);

    R visit(Disrupted disrupted);

    R visit(Cleared cleared);

    R visit(Decided decided);

    R visit(ReplanRequested request);

    R visit(ModeChanged change);

    R visit(Tick tick);
  }

  /** A fact about a market. */
  sealed interface Demand extends Fact {
    Position market();

    double quantity();

    @Override
    default Feed feed() {
      return Feed.DEMAND;
    }
  }

  /** A fact about goods on a lane. */
  sealed interface Shipping extends Fact {
    @Override
    default Feed feed() {
      return Feed.SHIPMENT;
    }
  }

  /** A fact about stock at a site. */
  sealed interface Inventory extends Fact {
    Position position();

    double quantity();

    @Override
    default Feed feed() {
      return Feed.INVENTORY;
    }
  }

  /**
   * Replaces the forecast of the days that it covers.
   *
   * @param days how many it covers, or null for as many as the tables say
   */
  record Forecast(Position market, LocalDate date, double quantity, @Nullable Integer days)
      implements Demand {
    public Forecast(Position market, LocalDate date, double quantity) {
      this(market, date, quantity, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Creates or replaces a customer order, or one line of it; a quantity of zero cancels it. */
  record CustomerOrder(
      String order, Position market, LocalDate date, double quantity, @Nullable String line)
      implements Demand {
    public CustomerOrder(String order, Position market, LocalDate date, double quantity) {
      this(order, market, date, quantity, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Demand was served, out of the stock at {@code from} or else the market's own site. A negative
   * quantity is a reversal or return.
   */
  record Fulfilled(
      Position market,
      double quantity,
      @Nullable String order,
      @Nullable SiteId from,
      @Nullable String line)
      implements Demand {
    public Fulfilled(
        Position market, double quantity, @Nullable String order, @Nullable SiteId from) {
      this(market, quantity, order, from, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A firm order exists in the ERP. It replaces an earlier one with the same reference, and a
   * quantity of zero cancels it.
   *
   * @param quantity the whole order, including what has been received
   * @param order the order of ours that it is, if the ERP knows
   */
  record Ordered(
      String reference,
      Route route,
      double quantity,
      LocalDate arrival,
      @Nullable LocalDate depart,
      @Nullable OrderId order)
      implements Shipping {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A supplier or carrier accepts an order, or one schedule line of it.
   *
   * @param reference the ERP's number for the order
   * @param route describes an order that is not known otherwise
   */
  record Confirmed(
      OrderId order,
      @Nullable Double quantity,
      @Nullable LocalDate arrival,
      @Nullable String reference,
      @Nullable String line,
      @Nullable Route route)
      implements Shipping {
    public Confirmed(OrderId order, @Nullable Double quantity, @Nullable LocalDate arrival) {
      this(order, quantity, arrival, null, null, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * One line of a shipment leaves its origin's stock.
   *
   * @param reference the ERP's number for the order
   */
  record Departed(
      ShipmentId shipment,
      SiteId from,
      SiteId to,
      ItemId item,
      double quantity,
      LocalDate arrival,
      @Nullable OrderId order,
      @Nullable String reference,
      @Nullable String line)
      implements Shipping {
    public Departed(
        ShipmentId shipment,
        SiteId from,
        SiteId to,
        ItemId item,
        double quantity,
        LocalDate arrival,
        @Nullable OrderId order) {
      this(shipment, from, to, item, quantity, arrival, order, null, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A new estimate of arrival. */
  record Delayed(ShipmentId shipment, LocalDate arrival) implements Shipping {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Goods enter stock. A negative quantity is a reversal or return. The item, order and line pick
   * among the shipment's lines.
   *
   * @param last whether no more will come
   */
  record Received(
      ShipmentId shipment,
      double quantity,
      boolean last,
      @Nullable ItemId item,
      @Nullable OrderId order,
      @Nullable String line)
      implements Shipping {
    public Received(ShipmentId shipment, double quantity, boolean last) {
      this(shipment, quantity, last, null, null, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A shipment, or else a whole order, will not come. */
  record Cancelled(@Nullable ShipmentId shipment, @Nullable OrderId order) implements Shipping {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The stock at the event's time. */
  record Counted(Position position, double quantity) implements Inventory {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A signed change of stock. */
  record Adjusted(Position position, double quantity) implements Inventory {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Components go to a production order. A negative quantity comes back to stock. */
  record Issued(Position position, double quantity, OrderId order) implements Inventory {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Output, which uses up the components that were not issued. A negative quantity is a reversal.
   *
   * @param last whether the order ends here
   */
  record Produced(Position position, double quantity, @Nullable OrderId order, boolean last)
      implements Inventory {
    public Produced(Position position, double quantity, @Nullable OrderId order) {
      this(position, quantity, order, false);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Reports a disruption, or replaces the one with the same id. */
  record Disrupted(Disruption disruption) implements Fact {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.DISRUPTION;
    }
  }

  /** A disruption is over. */
  record Cleared(String disruption) implements Fact {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.DISRUPTION;
    }
  }

  /**
   * A planner's decision on an order, with the terms that it sets.
   *
   * @param version the order's version that the planner saw
   */
  record Decided(
      Verdict verdict,
      OrderId order,
      String by,
      @Nullable Double quantity,
      @Nullable LocalDate depart,
      @Nullable Integer version)
      implements Fact {
    public Decided(
        Verdict verdict,
        OrderId order,
        String by,
        @Nullable Double quantity,
        @Nullable LocalDate depart) {
      this(verdict, order, by, quantity, depart, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.CONTROL;
    }
  }

  /** What a planner can decide. */
  enum Verdict implements KeywordEnum {
    APPROVED,
    REJECTED,
    PINNED,
    /** Undoes a pin or an approval, or lifts a rejection's block. */
    UNPINNED
  }

  /** A planner asks for a revision now. */
  record ReplanRequested(String by) implements Fact {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.CONTROL;
    }
  }

  /** The network is paused, resumed or retired. */
  record ModeChanged(OperatingMode mode, String by) implements Fact {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.CONTROL;
    }
  }

  /** On the event clock: time is now the event's time, and the window closes. */
  record Tick() implements Fact {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Feed feed() {
      return Feed.CONTROL;
    }
  }
}
