package io.replan.report;

import java.util.List;

/**
 * A map of sites and flows, laid out by coordinates if every site has them, and otherwise by tier.
 */
public record SiteMap(String title, List<Place> places, List<Link> links) implements ReportBlock {
  /** How far downstream a site is. */
  public enum Tier {
    SOURCE,
    BETWEEN,
    MARKET
  }

  /** A site, in degrees north and east. Both are NaN if its location is unknown. */
  public record Place(String name, Tier tier, double latitude, double longitude) {}

  /** A flow between two of the places. */
  public record Link(String from, String to, double quantity) {}
}
