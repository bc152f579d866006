package io.replan.core.network;

import java.util.List;

/**
 * A band on the total stock of an item at several sites, each of which keeps a share of its
 * minimum.
 */
public record StockPool(
    String name, ItemId item, List<SiteId> sites, StockBand band, double minShare) {
  public List<Position> members() {
    return sites.stream().map(site -> new Position(site, item)).toList();
  }
}
