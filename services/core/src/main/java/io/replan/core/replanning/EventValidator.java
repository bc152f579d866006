package io.replan.core.replanning;

import io.replan.core.desk.Clockwork;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.network.SpellingSuggestion;
import io.replan.core.orders.DecisionValidator;
import io.replan.core.status.FormerIds;
import io.replan.core.status.NetworkState;
import io.replan.core.status.StockLedger;
import io.replan.core.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks an event against the master data and the current state, before it changes anything. */
final class EventValidator {
  private static final Duration MAX_AHEAD_OF_WALL_CLOCK = Duration.ofDays(7);

  /** On the event clock, events run ahead of the time until the next clock event. */
  private static final Duration MAX_AHEAD_OF_EVENT_CLOCK = Duration.ofDays(366);

  private final Network network;
  private final StockLedger stock;
  private final FormerIds formerIds;
  private final Store store;
  private final Duration maxAhead;
  private final Instant start;

  EventValidator(Network network, Clockwork clockMode, NetworkState state, Store store) {
    this.network = network;
    stock = state.stock();
    formerIds = state.formerIds();
    this.store = store;
    maxAhead = clockMode == Clockwork.WALL ? MAX_AHEAD_OF_WALL_CLOCK : MAX_AHEAD_OF_EVENT_CLOCK;
    start = network.settings().startOf(network.settings().start());
  }

  /**
   * Returns why the event's time is refused, or empty if it is valid.
   *
   * @param latest the time from which the limit on future events is measured
   */
  Optional<String> timeRefusal(Event event, Instant latest) {
    if (event.time().isAfter((latest.isAfter(start) ? latest : start).plus(maxAhead))) {
      return Optional.of(
          "its time, %s, is more than %d days in the future."
              .formatted(event.time(), maxAhead.toDays()));
    }
    if (event.time().isBefore(Instant.EPOCH)) {
      return Optional.of("its time, " + event.time() + ", is before 1970.");
    }
    return Optional.empty();
  }

  /** Returns why the event's fact is refused, or empty if it is valid. */
  Optional<String> factRefusal(Event event, Instant now) {
    return event.fact().accept(new FactCheck(event, now));
  }

  /**
   * Checks what a fact refers to. Shipment events may name any id, since they come in any order.
   */
  private final class FactCheck implements Fact.Visitor<Optional<String>> {
    private final Event event;
    private final Instant now;

    FactCheck(Event event, Instant now) {
      this.event = event;
      this.now = now;
    }

    @Override
    public Optional<String> visit(Fact.Forecast forecast) {
      return market(forecast.market());
    }

    @Override
    public Optional<String> visit(Fact.CustomerOrder order) {
      return market(order.market());
    }

    @Override
    public Optional<String> visit(Fact.Fulfilled fulfilled) {
      return market(fulfilled.market()).or(() -> site("from", fulfilled.from()));
    }

    @Override
    public Optional<String> visit(Fact.Ordered ordered) {
      return routeOfOrder(ordered.route());
    }

    @Override
    public Optional<String> visit(Fact.Confirmed confirmed) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Departed departed) {
      return routeOfOrder(new Route(departed.from(), departed.to(), departed.item(), ""))
          .or(() -> distinctSites(departed.from(), departed.to()));
    }

    @Override
    public Optional<String> visit(Fact.Delayed delayed) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Received received) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Cancelled cancelled) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Counted counted) {
      return position(counted.position()).or(() -> countAge(counted.position(), event, now));
    }

    @Override
    public Optional<String> visit(Fact.Adjusted adjusted) {
      return position(adjusted.position());
    }

    @Override
    public Optional<String> visit(Fact.Produced produced) {
      return produced.order() == null
          ? position(produced.position())
          : positionOfOrder("site", produced.position());
    }

    @Override
    public Optional<String> visit(Fact.Issued issued) {
      return positionOfOrder("site", issued.position());
    }

    @Override
    public Optional<String> visit(Fact.Disrupted disrupted) {
      Disruption disruption = disrupted.disruption();
      return site(disruption.to() == null ? "site" : "from", disruption.site())
          .or(() -> site("to", disruption.to()))
          .or(() -> item(disruption.item()));
    }

    @Override
    public Optional<String> visit(Fact.Cleared cleared) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Decided decided) {
      return new DecisionValidator(store, network, now).refusalReason(decided, event.time());
    }

    @Override
    public Optional<String> visit(Fact.ReplanRequested request) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.ModeChanged change) {
      return Optional.empty();
    }

    @Override
    public Optional<String> visit(Fact.Tick tick) {
      return Optional.empty();
    }
  }

  private Optional<String> countAge(Position position, Event event, Instant now) {
    return stock.canCount(position, EventOrderKey.of(event), now)
        ? Optional.empty()
        : Optional.of(
            "the count is so old that the movements after it are no longer known. Send a newer one.");
  }

  private Optional<String> market(Position position) {
    return network.market(position) != null
        ? Optional.empty()
        : position(position)
            .or(
                () ->
                    Optional.of(
                        "the markets table has no row for "
                            + position
                            + ". Add one and publish the tables."));
  }

  private Optional<String> routeOfOrder(Route route) {
    return positionOfOrder("from", route.origin())
        .or(() -> positionOfOrder("to", route.destination()));
  }

  /** Open orders are followed to their end, so their reports may name what has left the tables. */
  private Optional<String> positionOfOrder(String field, Position position) {
    return site(field, position.site())
        .filter(unknown -> !formerIds.contains(position.site()))
        .or(() -> item(position.item()).filter(unknown -> !formerIds.contains(position.item())));
  }

  private Optional<String> position(Position position) {
    return site("site", position.site()).or(() -> item(position.item()));
  }

  private Optional<String> site(String field, @Nullable SiteId site) {
    return site == null || network.has(site)
        ? Optional.empty()
        : unknown(field, "site", site.value(), network.sites().stream().map(s -> s.id().value()));
  }

  private Optional<String> item(@Nullable ItemId item) {
    return item == null || network.has(item)
        ? Optional.empty()
        : unknown("item", "item", item.value(), network.items().stream().map(i -> i.id().value()));
  }

  private static Optional<String> distinctSites(SiteId from, SiteId to) {
    return from.equals(to)
        ? Optional.of("\"from\" and \"to\" are both " + from + ".")
        : Optional.empty();
  }

  private static Optional<String> unknown(
      String field, String noun, String id, Stream<String> known) {
    return Optional.of(
        "field \"%s\": there is no %s \"%s\".%s"
            .formatted(field, noun, id, SpellingSuggestion.didYouMean(id, known.toList())));
  }
}
