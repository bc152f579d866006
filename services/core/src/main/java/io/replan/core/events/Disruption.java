package io.replan.core.events;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.ItemId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A disruption of a site, or of the lanes from one site to another.
 *
 * @param site the site, or the lanes' origin
 * @param to the lanes' destination, or null when the site itself is affected
 * @param item the one item that is affected, or null for all
 * @param end the last day, or null until it is cleared
 * @param capacity the share of capacity that remains
 */
public record Disruption(
    String id,
    SiteId site,
    @Nullable SiteId to,
    @Nullable ItemId item,
    LocalDate start,
    @Nullable LocalDate end,
    double capacity,
    double delayDays,
    double costFactor,
    double demandFactor) {

  /** A disruption as reported. One that states no effect at all is a full stop. */
  public static Disruption reported(
      String id,
      SiteId site,
      @Nullable SiteId to,
      @Nullable ItemId item,
      LocalDate start,
      @Nullable LocalDate end,
      @Nullable Double capacity,
      @Nullable Double delayDays,
      @Nullable Double costFactor,
      @Nullable Double demandFactor) {
    boolean otherEffect = delayDays != null || costFactor != null || demandFactor != null;
    return new Disruption(
        id,
        site,
        to,
        item,
        start,
        end,
        requireNonNullElse(capacity, otherEffect ? 1.0 : 0.0),
        requireNonNullElse(delayDays, 0.0),
        requireNonNullElse(costFactor, 1.0),
        requireNonNullElse(demandFactor, 1.0));
  }

  public boolean covers(LocalDate day) {
    return !day.isBefore(start) && !overBefore(day);
  }

  public boolean overBefore(LocalDate day) {
    return end != null && end.isBefore(day);
  }

  /** Whether it hits the site itself, for this item. */
  public boolean hits(Position position) {
    return to == null && site.equals(position.site()) && concerns(position.item());
  }

  /** Whether it hits the route's origin or the route itself. */
  public boolean hits(Route route) {
    return site.equals(route.from())
        && (to == null || to.equals(route.to()))
        && concerns(route.item());
  }

  /** A sentence for planners, such as "WH3 is down from 8 Jan to 14 Jan". */
  public String describe() {
    List<String> effects = new ArrayList<>();
    if (capacity < 1) {
      effects.add(capacity == 0 ? "is down" : "runs at " + MessageFormats.percent(capacity));
    }
    if (delayDays != 0) {
      effects.add("takes " + MessageFormats.days(delayDays) + " longer");
    }
    if (costFactor != 1) {
      effects.add("costs " + MessageFormats.percent(costFactor) + " of the usual");
    }
    if (demandFactor != 1) {
      effects.add("has " + MessageFormats.percent(demandFactor) + " of its usual demand");
    }
    return (to == null ? site.value() : "The lane from " + site + " to " + to)
        + " "
        + (effects.isEmpty() ? "is disrupted" : String.join(" and ", effects))
        + (item == null ? "" : " for " + item)
        + " from "
        + MessageFormats.day(start)
        + (end == null ? " until further notice" : " to " + MessageFormats.day(end));
  }

  public boolean concerns(ItemId other) {
    return item == null || item.equals(other);
  }
}
