package io.replan.core.events;

import static java.util.stream.Collectors.joining;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Position;
import java.util.List;

/**
 * Why an order exists or has changed, or what is behind an alert.
 *
 * @param ids what is behind it, as its kind says. A market or stock is written {@code site/item}
 * @param text the same for people, as a clause that starts a sentence
 */
public record Cause(Kind kind, List<String> ids, String text) {
  public static final Cause UNKNOWN = new Cause(Kind.UNKNOWN, List.of(), "The cause is not known");

  /** The type of cause, and what its ids name. */
  public enum Kind implements KeywordEnum {
    /** The order is as planned. The ids are the markets that it serves. */
    NEED,
    /** An event on the order itself. */
    REPORTED,
    /** Forecasts or customer orders changed in these markets. */
    DEMAND,
    /** These markets sold more or less than expected. */
    SALES,
    /** A count or adjustment of this stock. */
    STOCK,
    LATE_SUPPLY,
    EARLY_SUPPLY,
    LOST_SUPPLY,
    /** An order or shipment that the last plan did not have, or that has grown. */
    EXTRA_SUPPLY,
    DISRUPTION,
    DISRUPTION_ENDED,
    /** A planner's decision on this order, or on orders into this stock. */
    DECISION,
    /** The tables changed for this stock, market or supply. */
    MASTER_DATA,
    /** The horizon has moved on. */
    NEW_PERIOD,
    /** Nothing can reach this stock in time. */
    LEAD_TIME,
    /** This site is closed. */
    CLOSURE,
    /** This plant has no hours left. */
    HOURS,
    /** This supply is at its capacity. */
    SUPPLY_CAPACITY,
    /** The lane from the first stock to the second is at its capacity. */
    LANE_CAPACITY,
    /** This site is at its throughput. */
    THROUGHPUT,
    /** This site's storage is full. */
    STORAGE,
    /** No lane, recipe or supply leads to this stock. */
    NO_SOURCE,
    /** Supplying this market or stock is possible, but does not pay. */
    COST,
    /** More than one change calls for it. The ids are those of them all, the strongest first. */
    SEVERAL,
    UNKNOWN
  }

  public static Cause of(Kind kind, Object id, String text) {
    return new Cause(
        kind, List.of(id instanceof Position position ? idOf(position) : id.toString()), text);
  }

  public static Cause of(Disruption disruption) {
    return of(Kind.DISRUPTION, disruption.id(), disruption.describe());
  }

  /** One cause as it is, or several together. */
  public static Cause ofAll(List<Cause> causes) {
    if (causes.size() == 1) {
      return causes.get(0);
    }
    boolean alike = causes.stream().map(Cause::kind).distinct().count() == 1;
    return new Cause(
        alike ? causes.get(0).kind() : Kind.SEVERAL,
        causes.stream().flatMap(cause -> cause.ids().stream()).distinct().toList(),
        causes.stream().map(Cause::text).collect(joining(". ")));
  }

  /** Whether it is the other cause, or names it among several. */
  public boolean includes(Cause other) {
    return (kind == other.kind || kind == Kind.SEVERAL) && ids.containsAll(other.ids);
  }

  public static String idOf(Position position) {
    return position.site() + "/" + position.item();
  }
}
