package io.replan.web.actions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.SiteAndItemLookup;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.EventRecordReader;
import io.replan.wire.ParsedInput;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A disruption as a planner describes it, in the fields of the event that reports one.
 *
 * @param disruption its id; a new one if left out
 * @param start today if left out
 */
@Schema(name = "Trouble")
public record DisruptionRequest(
    @Nullable String disruption,
    @Nullable String site,
    @Nullable String from,
    @Nullable String to,
    @Nullable String item,
    @Nullable LocalDate start,
    @Nullable LocalDate end,
    @Nullable Double capacity,
    @Nullable Double delayDays,
    @Nullable Double costFactor,
    @Nullable Double demandFactor) {
  private static final EventRecordReader READER = new EventRecordReader();

  /**
   * Parses it with the engine's own reader, so that the same checks apply. Answers 400 if it is
   * invalid.
   */
  public Disruption toDisruption(NetworkView view) {
    ParsedInput read =
        READER.read(
            toEvent(view).toString().getBytes(UTF_8),
            view.name(),
            view.network().settings().timezone());
    if (read instanceof ParsedInput.ValidEvent valid
        && valid.event().fact() instanceof Fact.Disrupted fact) {
      return fact.disruption();
    }
    throw ProblemDetail.badRequest(((ParsedInput.Rejected) read).reason());
  }

  /** Expands a demand factor with no site or lane into one request for each site with a market. */
  public List<DisruptionRequest> expandToMarkets(Network network) {
    if (site != null || from != null || to != null || demandFactor == null) {
      return List.of(this);
    }
    return network.markets().stream()
        .map(market -> market.position().site().value())
        .distinct()
        .map(
            at ->
                new DisruptionRequest(
                    null,
                    at,
                    null,
                    null,
                    item,
                    start,
                    end,
                    capacity,
                    delayDays,
                    costFactor,
                    demandFactor))
        .toList();
  }

  ObjectNode toEvent(NetworkView view) {
    checkNames(view.network());
    return EventSubmitter.newEvent(view, "disruption.reported")
        .put(
            "disruption",
            disruption != null ? disruption : "D-" + UUID.randomUUID().toString().substring(0, 8))
        .put("site", site)
        .put("from", from)
        .put("to", to)
        .put("item", item)
        .put("start", requireNonNullElse(start, NetworkLookup.today(view)).toString())
        .put("end", Objects.toString(end, null))
        .put("capacity", capacity)
        .put("delayDays", delayDays)
        .put("costFactor", costFactor)
        .put("demandFactor", demandFactor);
  }

  private void checkNames(Network network) {
    if (item != null) {
      SiteAndItemLookup.item(network, item);
    }
    if (from == null && to == null) {
      SiteAndItemLookup.site(network, "site", site);
      return;
    }
    SiteId origin = SiteAndItemLookup.site(network, "from", from);
    SiteId destination = SiteAndItemLookup.site(network, "to", to);
    if (network.lanes().stream()
        .map(Lane::route)
        .noneMatch(route -> route.from().equals(origin) && route.to().equals(destination))) {
      throw ProblemDetail.badRequest(
          "There is no lane from " + origin + " to " + destination + ".");
    }
  }
}
