package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/** A row of the sites table. */
public record Site(
    SiteId id,
    Kind kind,
    @Nullable Location location,
    double storage,
    double throughput,
    double minSupply,
    double handlingCost,
    Shift shift,
    Siting siting) {

  /** A site's part in the network. */
  public enum Kind implements KeywordEnum {
    SUPPLIER,
    PLANT,
    HUB,
    WAREHOUSE,
    CUSTOMER
  }

  /** A place on the map, in degrees. */
  public record Location(double latitude, double longitude) {}

  /** A plant's hours in a period, and what they cost. */
  public record Shift(
      double hours,
      double setupHours,
      double setupCost,
      double idleCost,
      double overtimeHours,
      double overtimeCost) {
    public static final Shift UNLIMITED = new Shift(Double.POSITIVE_INFINITY, 0, 0, 0, 0, 0);
  }

  /** What only the design studies use. Null stands for a blank cell. */
  public record Siting(
      @Nullable Double fixedCost,
      @Nullable Double inventoryTurns,
      @Nullable Double reviewDays,
      double crossdockCost) {
    public static final Siting NONE = new Siting(null, null, null, 0);
  }

  /** A site with no costs and no limits. */
  public static Site of(SiteId id, Kind kind) {
    return new Site(
        id,
        kind,
        null,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        0,
        0,
        Shift.UNLIMITED,
        Siting.NONE);
  }
}
