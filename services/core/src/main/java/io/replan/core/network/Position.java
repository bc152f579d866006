package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/** An item at a site. */
public record Position(SiteId site, ItemId item) {
  public static Position of(String site, String item) {
    return new Position(new SiteId(site), new ItemId(item));
  }

  /** The default record hash collides for ids such as WH1/P2 and WH2/P1; this one does not. */
  @Override
  public int hashCode() {
    return site.hashCode() * 0x9E3779B1 + item.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position that && site.equals(that.site) && item.equals(that.item);
  }

  @Override
  public String toString() {
    return item + " at " + site;
  }
}
