package io.replan.engine;

import io.replan.core.desk.Books;
import io.replan.core.network.Network;
import io.replan.core.store.Store;
import io.replan.engine.state.MasterDataVersion;
import io.replan.tables.Tables;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A network as one commit left it. It never changes, and any thread may read it. */
public final class NetworkView {
  private final String name;
  private final Store store;
  private final LazyMasterData master;

  private NetworkView(String name, Store store, LazyMasterData master) {
    this.name = name;
    this.store = store;
    this.master = master;
  }

  /** Empty until the network is published. Unchanged master data is shared with the former view. */
  static Optional<NetworkView> of(String name, Store store, @Nullable NetworkView former) {
    return MasterDataVersion.digestIn(store)
        .map(
            digest ->
                former != null && former.master.edition.digest().equals(digest)
                    ? former.master
                    : new LazyMasterData(MasterDataVersion.in(store)))
        .map(master -> new NetworkView(name, store, master));
  }

  public String name() {
    return name;
  }

  /** The master data as it was published. */
  public Tables tables() {
    return master.tables();
  }

  public Network network() {
    return master.network();
  }

  /** Stock, orders, alerts and plans. */
  public Books books() {
    return new Books(store);
  }

  /** What the books are read from. It refuses writes, and has no history shelves. */
  public Store store() {
    return store;
  }

  /** Built by the first reader who asks, so that the follower never waits for it. */
  private static final class LazyMasterData {
    private final MasterDataVersion edition;
    private @Nullable Tables tables;
    private @Nullable Network network;

    LazyMasterData(MasterDataVersion edition) {
      this.edition = edition;
    }

    synchronized Tables tables() {
      if (tables == null) {
        tables = edition.tables();
      }
      return tables;
    }

    synchronized Network network() {
      if (network == null) {
        network = tables().network();
      }
      return network;
    }
  }
}
