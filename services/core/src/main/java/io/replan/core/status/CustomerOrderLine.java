package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.Position;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One item of a customer order, or one line of that item. The opening backlog from the tables is
 * stored as such a line too, under an id that no event can use.
 *
 * @param booked the time of its first report; null if that is the latest
 * @param contested whether another report of the same instant gave other terms
 */
record CustomerOrderLine(
    String order,
    Position market,
    LocalDate date,
    double quantity,
    EventOrderKey stamp,
    @Nullable String line,
    @Nullable Instant booked,
    boolean contested) {

  /** The stamp of a row of the tables, which any event overrides. */
  static final EventOrderKey FROM_TABLES = new EventOrderKey(Instant.EPOCH, "");

  static CustomerOrderLine of(OpeningCustomerOrder row) {
    return new CustomerOrderLine(
        row.order(),
        row.market(),
        row.date(),
        row.quantity(),
        FROM_TABLES,
        row.line(),
        null,
        false);
  }

  String key() {
    return line == null ? itemKey() : itemKey() + StoreKeys.of(line);
  }

  /** The same for all lines of one order and item. */
  String itemKey() {
    return StoreKeys.of(order, market.item());
  }

  String name() {
    return line == null ? order : order + " line " + line;
  }

  boolean isOpeningBacklog() {
    return !StoreKeys.firstPart(order).equals(order);
  }

  Instant firstReported() {
    return requireNonNullElse(booked, stamp.time());
  }

  boolean sameTerms(CustomerOrderLine other) {
    return quantity == other.quantity && date.equals(other.date) && market.equals(other.market);
  }

  /** The later of two reports on one line, whichever arrived first. */
  CustomerOrderLine merge(CustomerOrderLine other) {
    CustomerOrderLine later = other.stamp.after(stamp) ? other : this;
    boolean tie = stamp.time().equals(other.stamp.time());
    Instant first = Collections.min(List.of(firstReported(), other.firstReported()));
    return new CustomerOrderLine(
        order,
        later.market,
        later.date,
        later.quantity,
        later.stamp,
        line,
        first,
        tie ? contested || other.contested || !sameTerms(other) : later.contested);
  }

  /**
   * Those of an order's lines of one item that count. A report without a line replaces earlier
   * lines, and is replaced by later ones.
   */
  static List<CustomerOrderLine> inForce(List<CustomerOrderLine> ofOneItem) {
    CustomerOrderLine whole =
        ofOneItem.stream().filter(each -> each.line == null).findAny().orElse(null);
    List<CustomerOrderLine> later =
        ofOneItem.stream()
            .filter(each -> each.line != null && (whole == null || !whole.stamp.after(each.stamp)))
            .toList();
    boolean simultaneous =
        whole != null && later.stream().allMatch(each -> each.stamp.equals(whole.stamp));
    return whole == null || !simultaneous
        ? later
        : Stream.concat(Stream.of(whole), later.stream()).toList();
  }
}
