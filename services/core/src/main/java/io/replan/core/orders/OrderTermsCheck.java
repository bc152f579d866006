package io.replan.core.orders;

import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Checks terms that a planner sets against the lot sizes and capacities that bind a plan. */
final class OrderTermsCheck {
  private static final double CAPACITY_TOLERANCE = 1e-6;

  private final Network network;
  private final List<Disruption> disruptions;
  private final List<Order> firm;

  /** The firm orders are the others, which keep their capacity. */
  OrderTermsCheck(Network network, List<Disruption> disruptions, List<Order> firm) {
    this.network = network;
    this.disruptions = disruptions;
    this.firm = firm;
  }

  Optional<String> brokenRule(Order.Terms terms) {
    return lotSize(terms).or(() -> capacity(terms));
  }

  private Optional<String> lotSize(Order.Terms terms) {
    LotSize lot = LotSize.of(terms.route(), network);
    if (lot.allows(terms.quantity())) {
      return Optional.empty();
    }
    String quantity = MessageFormats.quantity(terms.quantity());
    return Optional.of(
        terms.quantity() < lot.minimum()
            ? "%s is below the minimum order of %s."
                .formatted(quantity, MessageFormats.quantity(lot.minimum()))
            : "%s is not a multiple of %s. The nearest are %s and %s."
                .formatted(
                    quantity,
                    MessageFormats.quantity(lot.step()),
                    MessageFormats.quantity(lot.down(terms.quantity())),
                    MessageFormats.quantity(lot.up(terms.quantity()))));
  }

  private Optional<String> capacity(Order.Terms terms) {
    Route route = terms.route();
    Site site = network.site(route.from());
    LocalDate period = network.settings().periodStart(terms.depart());
    List<Snapshot.Commitment> others =
        firm.stream()
            .filter(order -> network.settings().periodStart(order.depart()).equals(period))
            .map(order -> commitment(order.id().value(), order.terms()))
            .toList();
    Problem problem = problem(period, others, disruptions);
    Optional<String> onRoute =
        exceeds(
            terms.quantity(), problem.room(route, Period.NOW), "the capacity for " + route, terms);
    if (route.makes()) {
      double hours =
          problem(period, List.of(commitment("", terms)), List.of())
              .firm()
              .workload(Period.NOW)
              .hours(site.id());
      return onRoute.or(
          () ->
              exceeds(
                  hours, problem.hoursRoom(site, Period.NOW), "the hours of " + site.id(), terms));
    }
    return onRoute
        .or(
            () ->
                exceeds(
                    terms.quantity(),
                    problem.outflowRoom(route.origin(), Period.NOW),
                    "the capacity of " + site.id() + " for " + route.item(),
                    terms))
        .or(
            () ->
                exceeds(
                    terms.quantity(),
                    problem.throughputRoom(site, Period.NOW),
                    "the throughput of " + site.id(),
                    terms));
  }

  /** A problem that starts in this period, and has only these orders. */
  private Problem problem(
      LocalDate period, List<Snapshot.Commitment> orders, List<Disruption> inForce) {
    var snapshot =
        new Snapshot(period, List.of(), List.of(), orders, List.of(), inForce, null, List.of());
    return new Problem(network, snapshot.within(network), PlanOptions.of(network));
  }

  private static Snapshot.Commitment commitment(String id, Order.Terms terms) {
    return new Snapshot.Commitment(id, terms.route(), terms.depart(), terms.quantity(), 0);
  }

  private static Optional<String> exceeds(
      double needed, double room, String limit, Order.Terms terms) {
    return needed <= room + CAPACITY_TOLERANCE
        ? Optional.empty()
        : Optional.of(
            "it needs %s of %s on %s, and %s is free."
                .formatted(
                    MessageFormats.quantity(needed),
                    limit,
                    MessageFormats.day(terms.depart()),
                    MessageFormats.quantity(room)));
  }
}
