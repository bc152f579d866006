package io.replan.core.orders;

import io.replan.core.events.Cause;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * An order as last published.
 *
 * @param version 1 for a new order, and one more with each message
 * @param value what it is worth, in the network's currency
 * @param released whether its release has been published
 * @param decision the planner's decision that it reflects
 * @param reference the ERP's number for it
 * @param cause what its reason is made from; null for an order that release 0.1.0 last published
 */
public record Order(
    OrderId id,
    int version,
    Status status,
    Type type,
    Terms terms,
    double value,
    boolean released,
    @Nullable Decision decision,
    String reason,
    @Nullable String reference,
    @Nullable Cause cause) {

  /** An order with no reference and no cause. */
  public Order(
      OrderId id,
      int version,
      Status status,
      Type type,
      Terms terms,
      double value,
      boolean released,
      @Nullable Decision decision,
      String reason) {
    this(id, version, status, type, terms, value, released, decision, reason, null, null);
  }

  /** The stage of an order's life cycle. */
  public enum Status implements KeywordEnum {
    PLANNED,
    AWAITING_APPROVAL,
    RELEASED,
    CONFIRMED,
    IN_TRANSIT,
    CLOSED,
    CANCELLED;

    public boolean open() {
      return this != CLOSED && this != CANCELLED;
    }
  }

  /** What an order asks for. A delivery is the last leg to a customer site. */
  public enum Type implements KeywordEnum {
    PURCHASE,
    TRANSFER,
    PRODUCTION,
    DELIVERY;

    public static Type of(Route route, Network network) {
      if (route.makes()) {
        return PRODUCTION;
      }
      if (network.delivers(route)) {
        return DELIVERY;
      }
      return network.isPurchase(route) ? PURCHASE : TRANSFER;
    }
  }

  /** An order's route, quantity and dates. */
  public record Terms(Route route, double quantity, LocalDate depart, LocalDate arrive) {
    Terms withQuantity(double other) {
      return new Terms(route, other, depart, arrive);
    }

    /** The same route, quantity and lead time with another departure day. */
    Terms leaving(LocalDate day) {
      return new Terms(route, quantity, day, day.plusDays(ChronoUnit.DAYS.between(depart, arrive)));
    }

    Terms arriving(LocalDate day) {
      return new Terms(route, quantity, depart, day);
    }
  }

  /**
   * A planner's decision on the order.
   *
   * @param exact whether the planner pinned the order or set its terms, so that no plan may add to
   *     it
   * @param basis the order's reason without the note on the decision
   */
  public record Decision(
      Fact.Verdict verdict, String by, Instant time, boolean exact, @Nullable String basis) {
    public Decision(Fact.Verdict verdict, String by, Instant time, boolean exact) {
      this(verdict, by, time, exact, null);
    }
  }

  public Route route() {
    return terms.route();
  }

  public double quantity() {
    return terms.quantity();
  }

  public LocalDate depart() {
    return terms.depart();
  }

  public LocalDate arrive() {
    return terms.arrive();
  }

  /**
   * Whether it was placed in the ERP and not proposed by Replan. Such an order is never released.
   */
  public boolean external() {
    return id.value().equals(reference);
  }

  /** Whether a planner has approved or pinned it, and not undone that. */
  public boolean heldByPlanner() {
    return was(Fact.Verdict.APPROVED) || was(Fact.Verdict.PINNED);
  }

  boolean was(Fact.Verdict verdict) {
    return decision != null && decision.verdict() == verdict;
  }

  boolean exact() {
    return decision != null && decision.exact();
  }

  Order withStatus(Status other) {
    return new Order(
        id, version, other, type, terms, value, released, decision, reason, reference, cause);
  }

  /** Other terms at the same value per unit. */
  Order withTerms(Terms other) {
    double worth =
        other.quantity() == quantity() || quantity() == 0
            ? value
            : value / quantity() * other.quantity();
    return new Order(
        id, version, status, type, other, worth, released, decision, reason, reference, cause);
  }

  Order withValue(double other) {
    return new Order(
        id, version, status, type, terms, other, released, decision, reason, reference, cause);
  }

  Order withReference(@Nullable String other) {
    return new Order(
        id, version, status, type, terms, value, released, decision, reason, other, cause);
  }

  Order release() {
    if (external()) {
      return this;
    }
    Status next = status == Status.PLANNED ? Status.RELEASED : status;
    return new Order(
        id, version, next, type, terms, value, true, decision, reason, reference, cause);
  }

  /** Its reason without any note on a decision. */
  String basis() {
    String basis = decision == null ? null : decision.basis();
    return basis != null && reason.startsWith(basis) ? basis : reason;
  }

  Order withDecision(Decision other) {
    return new Order(
        id, version, status, type, terms, value, released, other, reason, reference, cause);
  }

  /** With a note after its reason, in place of an earlier note. The cause stays. */
  Order withNote(String note) {
    return new Order(
        id,
        version,
        status,
        type,
        terms,
        value,
        released,
        decision,
        basis() + "; " + note,
        reference,
        cause);
  }

  /** With the reason that an event on the order itself gives. */
  Order withReason(String reported) {
    return withReason(
        new OrderChangeReasons.Reason(Cause.of(Cause.Kind.REPORTED, id, reported), reported));
  }

  Order withReason(OrderChangeReasons.Reason other) {
    return new Order(
        id,
        version,
        status,
        type,
        terms,
        value,
        released,
        decision,
        other.text(),
        reference,
        other.cause());
  }

  Order nextVersion() {
    return new Order(
        id, version + 1, status, type, terms, value, released, decision, reason, reference, cause);
  }
}
