package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.core.status.DisruptionRegister;
import io.replan.core.store.Store;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.SupplyStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Checks a decision against its order as the decisions before it have left it. A decision that
 * passes makes the order firm at once, so no revision can change the terms before the decision is
 * published.
 */
public final class DecisionValidator {
  private final Store store;
  private final Network network;
  private final Instant now;
  private final LocalDate today;
  private final OrderBook book;
  private final PendingDecisions decisions;
  private final DecisionRules rules;

  public DecisionValidator(Store store, Network network, Instant now) {
    this.store = store;
    this.network = network;
    this.now = now;
    Settings settings = network.settings();
    today = Collections.max(List.of(settings.start(), settings.dayOf(now)));
    book = new OrderBook(store);
    decisions = new PendingDecisions(store);
    rules = new DecisionRules(network, today);
  }

  /** Returns why a decision that was made at this time is refused, or empty if it applies. */
  public Optional<String> refusalReason(Fact.Decided decided, Instant time) {
    OrderBookEntry entry = book.entry(decided.order());
    if (entry == null) {
      return Optional.of("there is no order \"" + decided.order() + "\".");
    }
    Order published = entry.order();
    List<PendingDecisions.PendingDecision> pending = decisions.on(published.id());
    Order order = rules.apply(published, pending);
    boolean unpins = decided.verdict() == Fact.Verdict.UNPINNED;
    if (unpins && setsTerms(decided)) {
      return Optional.of("to unpin an order, give no quantity or date.");
    }
    if (unpins && published.was(Fact.Verdict.REJECTED)) {
      boolean blocks =
          pending.isEmpty()
              && decisions.routeBlocks(today).stream()
                  .anyMatch(block -> block.stemsFrom(published));
      return blocks ? overtaken(order, time) : refuse(order, "no longer blocks its route.");
    }
    return withoutEffect(decided, order, entry)
        .or(() -> overtaken(order, time))
        .or(() -> changedSince(decided, order))
        .or(
            () ->
                decided.verdict() == Fact.Verdict.REJECTED
                    ? Optional.empty()
                    : brokenRule(decided, order));
  }

  private Optional<String> withoutEffect(Fact.Decided decided, Order order, OrderBookEntry entry) {
    Fact.Verdict verdict = decided.verdict();
    if (!order.status().open()) {
      return refuse(order, "is already " + order.status().keyword() + ".");
    }
    if (order.was(Fact.Verdict.REJECTED)) {
      return verdict == Fact.Verdict.UNPINNED
          ? Optional.empty()
          : refuse(order, "is already rejected. Unpin it to undo that.");
    }
    OrderProgress progress = new SupplyStatus(store).progress(order.id());
    if (verdict == Fact.Verdict.REJECTED) {
      return progress.started() > 0 && progress.waiting(entry.asked(), entry.promised()).isEmpty()
          ? refuse(
              order,
              "has wholly departed, so nothing is left to reject. If it will not come, report it cancelled.")
          : Optional.empty();
    }
    if (order.external()) {
      return refuse(order, "was ordered in the ERP. Change it there.");
    }
    // A delivery may change until it departs.
    boolean changesDelivery =
        order.type() == Order.Type.DELIVERY
            && (verdict != Fact.Verdict.APPROVED || setsTerms(decided));
    if (progress.placed() || (order.released() && !changesDelivery)) {
      return refuse(order, "is already released, so its terms are firm. Reject it to withdraw it.");
    }
    if (verdict == Fact.Verdict.UNPINNED) {
      return order.heldByPlanner()
          ? Optional.empty()
          : refuse(order, "is not pinned, approved or rejected.");
    }
    if (!network.has(order.route())) {
      return refuse(order, "takes a route that has left the tables.");
    }
    boolean repeats =
        verdict == Fact.Verdict.APPROVED
            ? order.was(verdict)
                && order.status() != Order.Status.AWAITING_APPROVAL
                && !setsTerms(decided)
            : order.exact() && !setsOtherTerms(decided, order);
    return repeats ? refuse(order, "is already " + verdict.keyword() + ".") : Optional.empty();
  }

  /**
   * Decisions of the same time apply as they arrive, and one dated ahead does not bar a present
   * one.
   */
  private Optional<String> overtaken(Order order, Instant time) {
    Order.Decision last = order.decision();
    if (last == null || !last.time().isAfter(time) || time.equals(now)) {
      return Optional.empty();
    }
    return refuse(
        order,
        "was %s by %s at %s, after this decision was made."
            .formatted(last.verdict().keyword(), last.by(), last.time()));
  }

  private Optional<String> changedSince(Fact.Decided decided, Order order) {
    Integer version = decided.version();
    if (version == null) {
      return Optional.empty();
    }
    Order seen =
        book.history(order.id()).stream()
            .map(message -> message.change().order())
            .filter(each -> each.version() == version)
            .findFirst()
            .orElse(null);
    if (seen == null) {
      return refuse(
          order,
          "is at version %d, and its version %d is not known. Look at it again."
              .formatted(order.version(), version));
    }
    boolean commits =
        decided.verdict() == Fact.Verdict.APPROVED || decided.verdict() == Fact.Verdict.PINNED;
    if (seen.terms().equals(order.terms()) && !(commits && DecisionRules.worthMore(order, seen))) {
      return Optional.empty();
    }
    return refuse(
        order,
        "has changed since version %d: it was %s, and is now %s. Look at it again."
            .formatted(version, describe(seen), describe(order)));
  }

  private Optional<String> brokenRule(Fact.Decided decided, Order order) {
    Double quantity = decided.quantity();
    LocalDate depart = decided.depart();
    if (quantity != null && quantity <= 0) {
      return Optional.of("the quantity must be more than 0. Reject the order to withdraw it.");
    }
    if (depart != null && depart.isBefore(today)) {
      return refuse(
          order, "cannot depart on %s, which is before today, %s.".formatted(depart, today));
    }
    if (!setsOtherTerms(decided, order)) {
      return Optional.empty();
    }
    LocalDate day = depart == null && order.depart().isBefore(today) ? today : depart;
    List<Order> firm =
        book.open().stream()
            .filter(other -> !other.id().equals(order.id()))
            .map(other -> rules.apply(other, decisions.on(other.id())))
            .filter(
                other ->
                    !other.was(Fact.Verdict.REJECTED)
                        && (other.released() || other.external() || other.heldByPlanner()))
            .toList();
    return new OrderTermsCheck(network, new DisruptionRegister(store).uncleared(), firm)
        .brokenRule(rules.terms(order, quantity, day))
        .flatMap(rule -> refuse(order, "cannot have these terms: " + rule));
  }

  private boolean setsOtherTerms(Fact.Decided decided, Order order) {
    LocalDate depart = decided.depart();
    return (depart != null && depart.isBefore(today))
        || !rules.terms(order, decided.quantity(), depart).equals(order.terms());
  }

  private static boolean setsTerms(Fact.Decided decided) {
    return decided.quantity() != null || decided.depart() != null;
  }

  private String describe(Order order) {
    return "%s leaving %s and arriving %s, worth %s %s"
        .formatted(
            MessageFormats.quantity(order.quantity()),
            MessageFormats.day(order.depart()),
            MessageFormats.day(order.arrive()),
            MessageFormats.quantity(order.value()),
            network.settings().currency());
  }

  private static Optional<String> refuse(Order order, String predicate) {
    return Optional.of(order.id() + " " + predicate);
  }
}
