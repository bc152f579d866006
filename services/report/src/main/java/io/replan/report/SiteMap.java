package io.replan.report;

import java.util.List;

/** Sites and the flows between them: by position if every site has one, and otherwise by tier. */
public record SiteMap(String title, List<Place> places, List<Link> links) implements ReportBlock {
  /** How far downstream a site is. */
  public enum Tier {
    SOURCE,
    BETWEEN,
    MARKET
  }

  /** A site, in degrees north and east. These are not numbers where its position is not known. */
  public record Place(String name, Tier tier, double latitude, double longitude) {}

  /** A flow between two of the places. */
  public record Link(String from, String to, double quantity) {}
}
