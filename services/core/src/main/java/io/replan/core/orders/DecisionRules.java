package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What planners' decisions and new prices do to an order, and which orders the settings hold for
 * approval.
 */
final class DecisionRules {
  /** Values that differ by less than this share differ only by rounding. */
  private static final double VALUE_TOLERANCE = 1e-6;

  private final Network network;
  private final Settings settings;
  private final LocalDate today;

  DecisionRules(Network network, LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
  }

  static boolean worthMore(Order order, Order than) {
    return order.value() > than.value() * (1 + VALUE_TOLERANCE);
  }

  boolean needsApproval(Route route, double quantity) {
    return settings.release() == Settings.Release.APPROVE || aboveLimit(route, quantity);
  }

  /** The order after these decisions, one by one. */
  Order apply(Order published, List<PendingDecisions.PendingDecision> decisions) {
    if (published.was(Fact.Verdict.REJECTED)) {
      return published; // Only its block can still be lifted.
    }
    Order order = published;
    for (PendingDecisions.PendingDecision decision : decisions) {
      order = apply(order, decision);
    }
    return order;
  }

  /**
   * An unreleased order at today's prices. A decision does not cover a higher value than was seen.
   */
  Order revalue(Order order) {
    if (order.released() || order.external() || !network.has(order.route())) {
      return order;
    }
    Order revalued = order.withValue(OrderValuation.of(order.route(), order.quantity(), network));
    if (!worthMore(revalued, order)) {
      return worthMore(order, revalued) ? revalued : order;
    }
    return order.heldByPlanner() && aboveLimit(order.route(), order.quantity())
        ? revalued
            .withStatus(Order.Status.AWAITING_APPROVAL)
            .withNote("its price has risen, so it waits for approval")
        : revalued;
  }

  Order.Terms terms(Order order, @Nullable Double quantity, @Nullable LocalDate depart) {
    Order.Terms terms = quantity == null ? order.terms() : order.terms().withQuantity(quantity);
    return depart == null ? terms : terms.leaving(depart.isBefore(today) ? today : depart);
  }

  private Order apply(Order order, PendingDecisions.PendingDecision decision) {
    Fact.Verdict verdict = decision.verdict();
    boolean exact =
        verdict != Fact.Verdict.UNPINNED
            && (order.exact()
                || verdict == Fact.Verdict.PINNED
                || decision.quantity() != null
                || decision.depart() != null);
    Order decided =
        order.withDecision(
            new Order.Decision(
                verdict, decision.by(), decision.stamp().time(), exact, order.basis()));
    String note = verdict.keyword() + " by " + decision.by();
    Order.Terms terms = terms(order, decision.quantity(), decision.depart());
    return switch (verdict) {
      case APPROVED -> waiting(decided.withTerms(terms), false).withNote(note);
      case PINNED -> {
        boolean waits = pinWaits(order, terms);
        yield waiting(decided.withTerms(terms), waits)
            .withNote(waits ? note + ", and waits for approval" : note);
      }
      case UNPINNED ->
          waiting(decided, needsApproval(order.route(), order.quantity())).withNote(note);
      case REJECTED ->
          decided.withNote(
              "%s, which blocks its route until %s"
                  .formatted(
                      note,
                      MessageFormats.day(
                          RouteBlock.around(order, decision.by(), settings, today).until())));
    };
  }

  /** A pin approves nothing, but an earlier approval still covers a quantity that is no larger. */
  private boolean pinWaits(Order order, Order.Terms terms) {
    if (order.status() == Order.Status.AWAITING_APPROVAL) {
      // It may be waiting for another cause than its value, which a pin does not settle.
      return needsApproval(order.route(), terms.quantity())
          || !aboveLimit(order.route(), order.quantity());
    }
    boolean covered = order.heldByPlanner() && terms.quantity() <= order.quantity();
    return !covered && needsApproval(order.route(), terms.quantity());
  }

  private static Order waiting(Order order, boolean waits) {
    if (waits && !order.released()) {
      return order.withStatus(Order.Status.AWAITING_APPROVAL);
    }
    return order.status() == Order.Status.AWAITING_APPROVAL
        ? order.withStatus(Order.Status.PLANNED)
        : order;
  }

  private boolean aboveLimit(Route route, double quantity) {
    return Double.isFinite(settings.approveAbove())
        && !network.delivers(route)
        && OrderValuation.of(route, quantity, network) > settings.approveAbove();
  }
}
