package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/**
 * The way an order takes: a lane, or a recipe when it starts and ends at one site.
 *
 * @param mode empty for a lane's ordinary mode and for production
 */
public record Route(SiteId from, SiteId to, ItemId item, String mode) {
  public static Route production(Position position) {
    return new Route(position.site(), position.site(), position.item(), "");
  }

  public Position origin() {
    return new Position(from, item);
  }

  public Position destination() {
    return new Position(to, item);
  }

  /** Whether both have the same origin, destination and item, in any mode. */
  public boolean parallels(Route other) {
    return from.equals(other.from) && to.equals(other.to) && item.equals(other.item);
  }

  public boolean makes() {
    return from.equals(to);
  }

  public boolean expedited() {
    return mode.equalsIgnoreCase("expedited");
  }

  @Override
  public int hashCode() {
    return ((from.hashCode() * 0x9E3779B1 + to.hashCode()) * 0x9E3779B1 + item.hashCode()) * 31
        + mode.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Route that
        && from.equals(that.from)
        && to.equals(that.to)
        && item.equals(that.item)
        && mode.equals(that.mode);
  }

  @Override
  public String toString() {
    return makes()
        ? "production of " + destination()
        : item + " from " + from + " to " + to + (mode.isEmpty() ? "" : " (" + mode + ")");
  }
}
