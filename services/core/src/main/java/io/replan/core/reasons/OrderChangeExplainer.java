package io.replan.core.reasons;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.replan.core.events.Cause;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChangeReasons;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words why an order is there or has changed: its cause, and then its purpose or its new terms. */
public final class OrderChangeExplainer implements OrderChangeReasons {
  private static final int MAX_MARKETS_NAMED = 3;

  private final PlanProjection projection;
  private final Problem problem;
  private final Horizon horizon;
  private final Supplier<Optional<FactChanges>> changes;
  private @Nullable Pegging pegging;
  private @Nullable ChangeAttribution attribution;
  private boolean compared;

  /**
   * Explains a plan. Nothing is worked out until an order needs a reason.
   *
   * @param changes empty for a first plan
   */
  public OrderChangeExplainer(PlanProjection projection, Supplier<Optional<FactChanges>> changes) {
    this.projection = projection;
    this.changes = changes;
    problem = projection.problem();
    horizon = problem.horizon();
  }

  @Override
  public Reason forChange(Order.@Nullable Terms former, Order.@Nullable Terms terms) {
    boolean more =
        terms != null
            && (former == null
                || (terms.quantity() == former.quantity()
                    ? terms.arrive().isBefore(former.arrive())
                    : terms.quantity() > former.quantity()));
    Optional<Cause> cause = cause(former, terms);
    if (terms != null && more) {
      boolean grows =
          former != null
              && former.depart().equals(terms.depart())
              && terms.quantity() > former.quantity();
      Reason purpose =
          purpose(
              terms,
              grows ? terms.quantity() - requireNonNull(former).quantity() : terms.quantity());
      return cause
          .map(known -> new Reason(known, known.text() + "; " + purpose.text()))
          .orElse(purpose.asSentence());
    }
    Cause known = cause.orElse(Cause.UNKNOWN);
    return new Reason(known, known.text() + "; " + reduction(requireNonNull(former), terms));
  }

  @Override
  public Reason forRelease(Order.Terms terms) {
    return purpose(terms, terms.quantity()).asSentence();
  }

  /**
   * Empty in a first plan. An order that moves is explained by the earlier of its two periods,
   * where the plans first differ.
   */
  private Optional<Cause> cause(Order.@Nullable Terms former, Order.@Nullable Terms terms) {
    if (!compared) {
      compared = true;
      attribution =
          changes.get().map(known -> new ChangeAttribution(projection, known)).orElse(null);
    }
    Route route = requireNonNull(terms != null ? terms : former).route();
    boolean delivery = Imbalances.isDelivered(route.destination(), problem.network());
    return Optional.ofNullable(attribution)
        .map(
            known ->
                Stream.of(former, terms)
                    .filter(Objects::nonNull)
                    .map(each -> horizon.dueIn(each.depart()))
                    .sorted(comparingInt(Period::index))
                    .flatMap(
                        t -> (delivery ? known.ofDelivery(route, t) : known.of(route, t)).stream())
                    .findFirst()
                    .orElse(
                        former != null && former.depart().isBefore(horizon.start())
                            ? NearbyCauses.NEW_PERIOD
                            : Cause.UNKNOWN));
  }

  /** What an order is for, or what {@code added} units of it prevent. */
  private Reason purpose(Order.Terms terms, double added) {
    if (pegging == null) {
      pegging = new Pegging(projection);
    }
    Position to = terms.route().destination();
    Map<Position, Period> markets = pegging.markets(terms.route(), horizon.dueIn(terms.depart()));
    List<String> ids =
        (markets.isEmpty()
                ? problem.network().sourcing().marketsFedBy(to).keySet()
                : markets.keySet())
            .stream().map(Cause::idOf).sorted().toList();
    String text;
    if (Imbalances.isDelivered(to, problem.network())) {
      text =
          "%s needs %s on %s".formatted(to.site(), to.item(), MessageFormats.day(terms.arrive()));
    } else {
      text =
          pegging
              .runOut(to, horizon.dueIn(terms.arrive()), added)
              .map(t -> "%s would run out of %s on %s".formatted(to.site(), to.item(), day(t)))
              .orElseGet(() -> markets.isEmpty() ? later(to, terms) : served(markets));
    }
    return new Reason(new Cause(Cause.Kind.NEED, ids, Reason.capitalized(text)), text);
  }

  private String served(Map<Position, Period> markets) {
    List<Position> earliestFirst =
        markets.keySet().stream()
            .sorted(comparingInt(market -> requireNonNull(markets.get(market)).index()))
            .toList();
    int others = markets.size() - MAX_MARKETS_NAMED;
    return "it serves demand for %s%s from %s"
        .formatted(
            earliestFirst.stream()
                .limit(MAX_MARKETS_NAMED)
                .map(Position::toString)
                .collect(joining(", ")),
            others > 0 ? " and " + others + " more" : "",
            day(requireNonNull(markets.get(earliestFirst.get(0)))));
  }

  /** Goods that no sale within the horizon takes. */
  private String later(Position position, Order.Terms terms) {
    boolean awaited =
        horizon.periods().stream()
            .anyMatch(
                t ->
                    t.index() >= horizon.dueIn(terms.arrive()).index()
                        && problem.firm().drawn(position, t) > 0);
    return awaited
        ? "firm orders need " + position
        : "it keeps %s in stock as a buffer, and for demand after %s"
            .formatted(position, MessageFormats.day(horizon.endOf(horizon.last())));
  }

  private static String reduction(Order.Terms former, Order.@Nullable Terms terms) {
    if (terms == null) {
      return "the plan does without these " + MessageFormats.quantity(former.quantity());
    }
    if (terms.quantity() < former.quantity()) {
      return "the plan takes %s in place of %s"
          .formatted(
              MessageFormats.quantity(terms.quantity()),
              MessageFormats.quantity(former.quantity()));
    }
    return terms.arrive().equals(former.arrive())
        ? "it now starts on %s in place of %s"
            .formatted(MessageFormats.day(terms.depart()), MessageFormats.day(former.depart()))
        : "it now arrives on %s in place of %s"
            .formatted(MessageFormats.day(terms.arrive()), MessageFormats.day(former.arrive()));
  }

  private String day(Period t) {
    return MessageFormats.day(horizon.startOf(t));
  }
}
