package io.replan.core.network;

/** A way to move one item. A row of the lanes table with a blank item stands for several. */
public record Lane(
    Route route,
    double leadDays,
    double leadDaysSd,
    double unitCost,
    double transitCost,
    double capacity,
    double loadCost,
    double unitsPerLoad) {

  /** The lanes that share whole loads. */
  public record Carrier(SiteId from, SiteId to, String mode) {}

  public Carrier carrier() {
    return new Carrier(route.from(), route.to(), route.mode());
  }

  public boolean shipsInLoads() {
    return loadCost > 0 && Double.isFinite(unitsPerLoad);
  }
}
