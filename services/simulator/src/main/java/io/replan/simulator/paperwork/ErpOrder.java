package io.replan.simulator.paperwork;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An order as the ERP keeps it. */
final class ErpOrder {
  /** How Replan can tell which order the ERP's number stands for. */
  enum Link {
    /** The ERP's order names it in {@code order}. */
    ORDER,
    /** A confirmation gives both names. */
    CONFIRMATION,
    /** Its departures give both names. */
    DEPARTURE,
    /** Only by its terms. */
    NONE,
    /** The ERP has no number for it, and uses the id that Replan knows. */
    SAME_ID
  }

  /** The name that the twin uses. */
  final OrderId id;

  final String reference;
  final Link link;
  final Route route;
  final @Nullable LocalDate depart;

  /** Whether a clerk enters new dates. Otherwise its snapshots keep the first. */
  final boolean followsDates;

  /**
   * Whether only a final receipt can end it. A plan may enlarge a delivery that has left
   * unreported, and no other report would say that the rest is not coming.
   */
  boolean needsFinal;

  double quantity;
  LocalDate arrival;
  double started;
  double received;

  ErpOrder(
      OrderId id,
      String reference,
      Link link,
      Route route,
      double quantity,
      @Nullable LocalDate depart,
      LocalDate arrival,
      boolean followsDates) {
    this.id = id;
    this.reference = reference;
    this.link = link;
    this.route = new Route(route.from(), route.to(), route.item(), "");
    this.quantity = quantity;
    this.depart = depart;
    this.arrival = arrival;
    this.followsDates = followsDates;
  }

  /** The ERP's number, where a report asks for an order. */
  OrderId name() {
    return new OrderId(reference);
  }

  boolean isOpen() {
    return QuantityArithmetic.remaining(quantity, received) > 0;
  }

  void expect(LocalDate day) {
    arrival = followsDates ? day : arrival;
  }

  Fact.Ordered asReport() {
    return new Fact.Ordered(
        reference, route, quantity, arrival, depart, link == Link.ORDER ? id : null);
  }
}
