package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.core.network.Network;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.engine.state.ByteStore;
import io.replan.engine.state.MasterDataVersion;
import io.replan.engine.state.SerializingStore;
import io.replan.tables.Tables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The published networks of one stream task. Each is loaded from the store on first use. */
final class NetworkRegistry {
  record NetworkName(String name) {}

  private static final StateTable<NetworkName> NETWORKS =
      StateTable.ofHistory("engine-networks", NetworkName.class);

  private final ByteStore entries;
  private final Outbox outbox;
  private final Clockwork clockMode;
  private final Map<String, NetworkRuntime> loaded = new HashMap<>();

  NetworkRegistry(ByteStore entries, Outbox outbox, Clockwork clockMode) {
    this.entries = entries;
    this.outbox = outbox;
    this.clockMode = clockMode;
  }

  List<String> names() {
    return SerializingStore.common(entries).all(NETWORKS).stream().map(NetworkName::name).toList();
  }

  Store storeOf(String name) {
    return new SerializingStore(entries, name);
  }

  Optional<NetworkRuntime> find(String name) {
    if (!loaded.containsKey(name) && SerializingStore.common(entries).get(NETWORKS, name) != null) {
      Store store = storeOf(name);
      loaded.put(
          name,
          new NetworkRuntime(
              MasterDataVersion.in(store).tables().network(), store, outbox, clockMode));
    }
    return Optional.ofNullable(loaded.get(name));
  }

  /** Stores new master data and switches the network to it. */
  void publish(Tables tables, Network network, boolean patched) {
    String name = network.name();
    Store store = storeOf(name);
    var runtime = new NetworkRuntime(network, store, outbox, clockMode);
    runtime.takeOverFrom(find(name).orElse(null));
    MasterDataVersion.of(tables).putIn(store, patched);
    SerializingStore.common(entries).put(NETWORKS, name, new NetworkName(name));
    loaded.put(name, runtime);
  }

  /** Drops a network's cached runtime, after its stored state has been rolled back. */
  void evict(String name) {
    loaded.remove(name);
  }
}
