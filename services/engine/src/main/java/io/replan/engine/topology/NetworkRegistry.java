package io.replan.engine.topology;

import io.replan.core.desk.ClockMode;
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

/** The published networks of one task. An office is opened when it is first needed. */
final class NetworkRegistry {
  record NetworkName(String name) {}

  private static final StateTable<NetworkName> NETWORKS =
      StateTable.ofHistory("engine-networks", NetworkName.class);

  private final ByteStore entries;
  private final Outbox outbox;
  private final ClockMode clockwork;
  private final Map<String, NetworkRuntime> open = new HashMap<>();

  NetworkRegistry(ByteStore entries, Outbox outbox, ClockMode clockwork) {
    this.entries = entries;
    this.outbox = outbox;
    this.clockwork = clockwork;
  }

  List<String> names() {
    return SerializingStore.common(entries).all(NETWORKS).stream().map(NetworkName::name).toList();
  }

  Store storeOf(String name) {
    return new SerializingStore(entries, name);
  }

  Optional<NetworkRuntime> find(String name) {
    if (!open.containsKey(name) && SerializingStore.common(entries).get(NETWORKS, name) != null) {
      Store store = storeOf(name);
      open.put(
          name,
          new NetworkRuntime(
              MasterDataVersion.in(store).tables().network(), store, outbox, clockwork));
    }
    return Optional.ofNullable(open.get(name));
  }

  /** Puts new master data in force. */
  void publish(Tables tables, Network network) {
    String name = network.name();
    Store store = storeOf(name);
    var office = new NetworkRuntime(network, store, outbox, clockwork);
    office.takeOverFrom(find(name).orElse(null));
    MasterDataVersion.of(tables).putIn(store);
    SerializingStore.common(entries).put(NETWORKS, name, new NetworkName(name));
    open.put(name, office);
  }

  /** Drops what is held in memory of a network, whose stored state has been taken back. */
  void evict(String name) {
    open.remove(name);
  }
}
