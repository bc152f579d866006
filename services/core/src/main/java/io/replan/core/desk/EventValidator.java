package io.replan.core.desk;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.network.SpellingSuggestion;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why an event cannot be used, before it changes anything. */
final class EventValidator {
  private static final Duration AHEAD_OF_WALL = Duration.ofDays(7);

  /** On the event clock, events run ahead of the time until the next clock event. */
  private static final Duration AHEAD_OF_EVENTS = Duration.ofDays(366);

  private final Network network;
  private final Duration ahead;
  private final Instant start;

  EventValidator(Network network, ClockMode clockwork) {
    this.network = network;
    ahead = clockwork == ClockMode.WALL ? AHEAD_OF_WALL : AHEAD_OF_EVENTS;
    start = network.settings().startOf(network.settings().start());
  }

  Optional<String> refusalReason(Event event, Instant now) {
    if (event.time().isAfter((now.isAfter(start) ? now : start).plus(ahead))) {
      return Optional.of(
          "its time, %s, is more than %d days in the future."
              .formatted(event.time(), ahead.toDays()));
    }
    if (event.time().isBefore(Instant.EPOCH)) {
      return Optional.of("its time, " + event.time() + ", is before 1970.");
    }
    Fact fact = event.fact();
    if (fact instanceof Fact.Fulfilled fulfilled) {
      return market(fulfilled.market()).or(() -> site("from", fulfilled.from()));
    } else if (fact instanceof Fact.Demand demand) {
      return market(demand.market());
    } else if (fact instanceof Fact.Inventory inventory) {
      return position(inventory.position());
    } else if (fact instanceof Fact.Departed departed) {
      return site("from", departed.from())
          .or(() -> site("to", departed.to()))
          .or(() -> item(departed.item()))
          .or(() -> distinctSites(departed.from(), departed.to()));
    } else if (fact instanceof Fact.Disrupted disrupted) {
      Disruption disruption = disrupted.disruption();
      return site(disruption.to() == null ? "site" : "from", disruption.site())
          .or(() -> site("to", disruption.to()))
          .or(() -> item(disruption.item()));
    }
    return Optional.empty();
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
