package io.replan.core.status;

import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;

/** The sites and items that have left the tables. Reports on open orders may still name them. */
public final class FormerIds {
  record Removed() {}

  private static final StateTable<Removed> REMOVED =
      StateTable.ofHistory("former-ids", Removed.class);

  private final Store store;

  FormerIds(Store store) {
    this.store = store;
  }

  public boolean contains(SiteId site) {
    return store.get(REMOVED, StoreKeys.of("site", site)) != null;
  }

  public boolean contains(ItemId item) {
    return store.get(REMOVED, StoreKeys.of("item", item)) != null;
  }

  void record(Network former, Network network) {
    former.sites().stream()
        .map(Site::id)
        .filter(site -> !network.has(site))
        .forEach(site -> store.put(REMOVED, StoreKeys.of("site", site), new Removed()));
    former.items().stream()
        .map(Item::id)
        .filter(item -> !network.has(item))
        .forEach(item -> store.put(REMOVED, StoreKeys.of("item", item), new Removed()));
  }
}
