package io.replan.core.supply;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.OrderId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One statement about supply, from an event or a table row, as it is stored under a name. Its kind
 * says which components are set.
 *
 * @param order another name of the order that is meant
 * @param reference a departure's second name for its order; in a match, the order that it may also
 *     be
 * @param route for output and issued components, the production of that item at that site
 * @param bought whether the goods come out of nobody's stock, by the tables at the time
 * @param last whether nothing more will come
 * @param basis in a match, what was compared
 */
record SupplyReport(
    Kind kind,
    EventOrderKey stamp,
    @Nullable String order,
    @Nullable String reference,
    @Nullable String line,
    @Nullable ItemId item,
    @Nullable Route route,
    boolean bought,
    @Nullable Double quantity,
    @Nullable LocalDate arrival,
    @Nullable LocalDate depart,
    boolean last,
    @Nullable MatchBasis basis) {

  /** Table rows come before all events, whatever their times, so that events override them. */
  static final Comparator<SupplyReport> CHRONOLOGICAL =
      Comparator.comparing((SupplyReport report) -> !report.fromTables())
          .thenComparing(SupplyReport::stamp)
          .thenComparing(SupplyReport::kind);

  /** What a report says. */
  enum Kind {
    /** The name is the ERP's reference for {@code order}. */
    LINKED,
    /** The reverse of a link: the name is not known otherwise, and stands for {@code order}. */
    ALIASED,
    /**
     * Replan took the name to be {@code order}, by its terms. Without one, it found no such order.
     */
    MATCHED,
    /** Goods were under way at the start. */
    OPENED,
    ORDERED,
    CONFIRMED,
    DEPARTED,
    DELAYED,
    ISSUED,
    RECEIVED,
    PRODUCED,
    CANCELLED
  }

  /**
   * What a match was decided on.
   *
   * @param event the id of the event whose terms were compared
   * @param releasedSameDay the orders for its destination that start on the day of the first
   *     comparison or later, and had been released by then
   */
  record MatchBasis(String event, List<OrderId> releasedSameDay) {}

  static Builder of(Kind kind, EventOrderKey stamp) {
    return new Builder(kind, stamp);
  }

  Instant time() {
    return stamp.time();
  }

  boolean fromTables() {
    return stamp.event().isEmpty();
  }

  boolean after(@Nullable SupplyReport other) {
    return other == null || CHRONOLOGICAL.compare(this, other) > 0;
  }

  /** Whether it states all the terms of an order in the ERP. */
  boolean isErpOrder() {
    return kind == Kind.ORDERED || kind == Kind.OPENED;
  }

  /** Whether it is enough to introduce an order. */
  boolean declaresOrder() {
    return isErpOrder()
        || (kind == Kind.CONFIRMED && route != null && quantity != null && arrival != null);
  }

  /** Whether it says which order its name stands for. */
  boolean isLink() {
    return order != null
        && (kind == Kind.LINKED
            || kind == Kind.ALIASED
            || kind == Kind.MATCHED
            || kind == Kind.ORDERED);
  }

  boolean isReceipt() {
    return kind == Kind.RECEIVED || kind == Kind.PRODUCED;
  }

  /** The quantity, or zero where the kind has none. */
  double amount() {
    return quantity == null ? 0 : quantity;
  }

  Route statedRoute() {
    return requireNonNull(route);
  }

  LocalDate statedArrival() {
    return requireNonNull(arrival);
  }

  SupplyReport withQuantity(@Nullable Double other) {
    return new SupplyReport(
        kind, stamp, order, reference, line, item, route, bought, other, arrival, depart, last,
        basis);
  }

  /** Collects the components of a report. */
  static final class Builder {
    private final Kind kind;
    private final EventOrderKey stamp;
    private @Nullable String order;
    private @Nullable String reference;
    private @Nullable String line;
    private @Nullable ItemId item;
    private @Nullable Route route;
    private boolean bought;
    private @Nullable Double quantity;
    private @Nullable LocalDate arrival;
    private @Nullable LocalDate depart;
    private boolean last;
    private @Nullable MatchBasis basis;

    private Builder(Kind kind, EventOrderKey stamp) {
      this.kind = kind;
      this.stamp = stamp;
    }

    Builder order(@Nullable Object name) {
      order = name == null ? null : name.toString();
      return this;
    }

    Builder reference(@Nullable Object name) {
      reference = name == null ? null : name.toString();
      return this;
    }

    Builder line(@Nullable String id) {
      line = id;
      return this;
    }

    Builder item(@Nullable ItemId id) {
      item = id;
      return this;
    }

    Builder route(Route way, boolean purchase) {
      route = way;
      item = way.item();
      bought = purchase;
      return this;
    }

    Builder quantity(@Nullable Double units) {
      quantity = units;
      return this;
    }

    Builder arrival(@Nullable LocalDate day) {
      arrival = day;
      return this;
    }

    Builder depart(@Nullable LocalDate day) {
      depart = day;
      return this;
    }

    Builder last(boolean ends) {
      last = ends;
      return this;
    }

    Builder basis(MatchBasis compared) {
      basis = compared;
      return this;
    }

    SupplyReport build() {
      return new SupplyReport(
          kind, stamp, order, reference, line, item, route, bought, quantity, arrival, depart, last,
          basis);
    }
  }
}
