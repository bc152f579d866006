package io.replan.core.reasons;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Cause;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.SupplyReview;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.LateSupply;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds how firm supply differs, in quantity and in time, from what the last plan counted on. */
final class SupplyChanges {
  private final FactChanges changes;
  private final Problem before;
  private final Problem now;

  SupplyChanges(FactChanges changes) {
    this.changes = changes;
    before = changes.before;
    now = changes.now;
  }

  void add(SupplyReview review) {
    review.amended().forEach(this::addAmendment);
    Map<String, Snapshot.Inbound> gone = new LinkedHashMap<>();
    Map<OrderId, Snapshot.Inbound> byOrder = new HashMap<>();
    for (Snapshot.Inbound supply : before.snapshot().inbound()) {
      gone.put(supply.key(), supply);
      byOrder.putIfAbsent(orderOf(supply), supply);
    }
    Set<OrderId> coming = new HashSet<>();
    Set<OrderId> added =
        review.amended().stream()
            .filter(each -> each.before().quantity() == 0)
            .map(SupplyReview.Amendment::id)
            .collect(toSet());
    for (Snapshot.Inbound supply : now.snapshot().inbound()) {
      OrderId order = orderOf(supply);
      Snapshot.Inbound was =
          Optional.ofNullable(gone.remove(supply.key())).orElse(byOrder.get(order));
      coming.add(order);
      if (was != null) {
        addSlip(supply, expected(was, before) - changes.periodsPassed());
      } else if (!review.inBook().test(order)) {
        addQuantity(
            Cause.of(
                Cause.Kind.EXTRA_SUPPLY,
                supply.id(),
                supply.id()
                    + " brings "
                    + MessageFormats.quantity(supply.quantity())
                    + " that were not planned"),
            supply.route(),
            supply.depart(),
            supply.arrival(),
            supply.quantity());
      } else if (!added.contains(order)) {
        addSlip(supply, now.horizon().dueIn(supply.promised()).index());
      }
    }
    Set<String> lapsed = review.lapsed().stream().map(Snapshot.Inbound::key).collect(toSet());
    gone.values()
        .forEach(
            was -> addEnd(was, lapsed.contains(was.key()), coming.contains(orderOf(was)), review));
  }

  private void addAmendment(SupplyReview.Amendment amendment) {
    Order.Terms was = amendment.before();
    Order.Terms is = amendment.after();
    OrderId id = amendment.id();
    Order.Decision decision = amendment.decision();
    if (decision != null) {
      Cause cause =
          Cause.of(
              Cause.Kind.DECISION,
              id,
              "%s %s %s".formatted(decision.by(), decision.verdict().keyword(), id));
      addQuantity(cause, was.route(), was.depart(), was.arrive(), -was.quantity());
      addQuantity(cause, is.route(), is.depart(), is.arrive(), is.quantity());
      return;
    }
    double more = is.quantity() - was.quantity();
    String quantity = MessageFormats.quantity(Math.abs(more));
    Cause cause =
        more < 0
            ? Cause.of(Cause.Kind.LOST_SUPPLY, id, quantity + " of " + id + " will not come")
            : Cause.of(
                Cause.Kind.EXTRA_SUPPLY,
                id,
                id
                    + " brings "
                    + quantity
                    + (was.quantity() == 0 ? " that were not planned" : " more"));
    addQuantity(cause, is.route(), is.depart(), more < 0 ? was.arrive() : is.arrive(), more);
  }

  /** Supply that is now expected in another period. */
  private void addSlip(Snapshot.Inbound supply, int was) {
    int is = expected(supply, now);
    // A wait for stock follows from whatever took the stock, which has an effect of its own.
    if (is == Math.max(0, was) || now.firm().waitsForStock(supply)) {
      return;
    }
    Position to = supply.route().destination();
    Cause cause =
        changes
            .disruption(
                each ->
                    each.capacity() == 0
                        && each.hits(supply.route())
                        && (now.firm().isHeldUp(supply)
                            || (is < was && before.firm().isHeldUp(supply))))
            .or(() -> LateSupply.holdingUp(supply, now).map(Cause::of))
            .orElseGet(
                () ->
                    is > was
                            && (LateSupply.isOverdue(supply, now)
                                || supply.arrival().isAfter(supply.promised()))
                        ? LateSupply.cause(supply, now)
                        : Cause.of(
                            is > was ? Cause.Kind.LATE_SUPPLY : Cause.Kind.EARLY_SUPPLY,
                            supply.id(),
                            supply.id()
                                + " now arrives on "
                                + MessageFormats.day(supply.arrival())));
    changes.move(cause, to, Math.max(0, was), is, supply.quantity());
  }

  /**
   * Supply that the last plan expected and that is no longer listed: it lapsed, was lost, came, or
   * goes on under another name.
   */
  private void addEnd(Snapshot.Inbound was, boolean lapsed, boolean goesOn, SupplyReview review) {
    Position to = was.route().destination();
    OrderId order = orderOf(was);
    int expected = expected(was, before) - changes.periodsPassed();
    if (lapsed) {
      changes.add(
          Cause.of(
              Cause.Kind.LATE_SUPPLY, was.id(), was.id() + " is too long overdue to be counted on"),
          to,
          expected,
          FactChanges.FOREVER,
          -was.quantity());
      return;
    }
    boolean amended =
        review.amended().stream()
            .anyMatch(
                each ->
                    each.id().equals(order) && each.after().quantity() < each.before().quantity());
    double lost = amended ? 0 : Math.min(was.quantity(), review.lost().applyAsDouble(order));
    changes.add(
        Cause.of(
            Cause.Kind.LOST_SUPPLY,
            was.id(),
            MessageFormats.quantity(lost) + " of " + was.id() + " will not come"),
        to,
        expected,
        FactChanges.FOREVER,
        -lost);
    if (!goesOn && !amended) {
      changes.add(
          Cause.of(Cause.Kind.EARLY_SUPPLY, was.id(), was.id() + " came early"),
          to,
          0,
          expected,
          was.quantity() - lost);
    }
  }

  private void addQuantity(
      Cause cause, Route route, LocalDate depart, LocalDate arrive, double quantity) {
    Horizon horizon = now.horizon();
    changes.add(
        cause, route.destination(), horizon.dueIn(arrive).index(), FactChanges.FOREVER, quantity);
    if (now.network().has(route.from())) {
      now.network()
          .inputsOf(route)
          .forEach(
              input ->
                  changes.add(
                      cause,
                      input.position(),
                      horizon.dueIn(depart).index(),
                      FactChanges.FOREVER,
                      -quantity * input.perUnit()));
    }
  }

  private static int expected(Snapshot.Inbound supply, Problem problem) {
    return problem.firm().expected(supply).map(Period::index).orElse(FactChanges.FOREVER / 2);
  }

  private static OrderId orderOf(Snapshot.Inbound supply) {
    return requireNonNullElse(supply.order(), new OrderId(supply.id()));
  }
}
