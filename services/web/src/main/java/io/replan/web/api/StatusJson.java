package io.replan.web.api;

import io.replan.core.desk.Books;
import io.replan.core.events.Disruption;
import io.replan.core.network.Position;
import io.replan.core.plan.Snapshot;
import io.replan.engine.NetworkView;
import io.replan.web.RevisionLookup;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A network's current stocks and disruptions, as the API returns them.
 *
 * @param solving whether a revision is being computed
 */
public record StatusJson(
    String network,
    long revision,
    boolean solving,
    List<StockJson> stocks,
    List<DisruptionJson> disruptions) {
  static StatusJson of(NetworkView view) {
    Books books = view.books();
    return new StatusJson(
        view.name(),
        RevisionLookup.latestNumber(view),
        books.solving().isPresent(),
        books.stocks().stream().map(StockJson::of).toList(),
        books.disruptions().stream().map(DisruptionJson::of).toList());
  }

  /** The stock of an item at a site. */
  public record StockJson(String site, String item, double onHand) {
    static StockJson of(Snapshot.OnHand stock) {
      Position position = stock.position();
      return new StockJson(position.site().value(), position.item().value(), stock.quantity());
    }
  }

  /** A disruption, in the fields of the event that reports one. */
  public record DisruptionJson(
      String disruption,
      @Nullable String site,
      @Nullable String from,
      @Nullable String to,
      @Nullable String item,
      LocalDate start,
      @Nullable LocalDate end,
      double capacity,
      double delayDays,
      double costFactor,
      double demandFactor) {
    public static DisruptionJson of(Disruption disruption) {
      boolean onLanes = disruption.to() != null;
      return new DisruptionJson(
          disruption.id(),
          onLanes ? null : disruption.site().value(),
          onLanes ? disruption.site().value() : null,
          Objects.toString(disruption.to(), null),
          Objects.toString(disruption.item(), null),
          disruption.start(),
          disruption.end(),
          disruption.capacity(),
          disruption.delayDays(),
          disruption.costFactor(),
          disruption.demandFactor());
    }
  }
}
