package io.replan.engine;

import io.replan.core.desk.Books;
import io.replan.core.network.Network;
import io.replan.core.store.Store;
import io.replan.engine.state.MasterDataVersion;
import io.replan.tables.Tables;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable snapshot of a network's state at one commit. Thread-safe. */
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
                former != null && former.master.version.digest().equals(digest)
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

  /** Whether a patch has been applied since the tables were last published whole. */
  public boolean patched() {
    return MasterDataVersion.patchedIn(store);
  }

  public Network network() {
    return master.network();
  }

  /** Stock, orders, alerts and plans. */
  public Books books() {
    return new Books(store);
  }

  /** The read-only store behind {@link #books}. It does not contain the history tables. */
  public Store store() {
    return store;
  }

  /** Decodes master data on first use, so that the changelog reader's thread never has to. */
  private static final class LazyMasterData {
    private final MasterDataVersion version;
    private @Nullable Tables tables;
    private @Nullable Network network;

    LazyMasterData(MasterDataVersion version) {
      this.version = version;
    }

    synchronized Tables tables() {
      if (tables == null) {
        tables = version.tables();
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
