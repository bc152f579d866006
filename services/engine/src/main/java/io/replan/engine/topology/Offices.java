package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.core.network.Network;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import io.replan.engine.state.Edition;
import io.replan.engine.state.EncodedStore;
import io.replan.engine.state.Entries;
import io.replan.tables.Tables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The published networks of one task. An office is opened when it is first needed. */
final class Offices {
  record Listed(String name) {}

  private static final Shelf<Listed> NETWORKS = Shelf.ofHistory("engine-networks", Listed.class);

  private final Entries entries;
  private final Outbox outbox;
  private final Clockwork clockwork;
  private final Map<String, Office> open = new HashMap<>();

  Offices(Entries entries, Outbox outbox, Clockwork clockwork) {
    this.entries = entries;
    this.outbox = outbox;
    this.clockwork = clockwork;
  }

  List<String> names() {
    return EncodedStore.common(entries).all(NETWORKS).stream().map(Listed::name).toList();
  }

  Store storeOf(String name) {
    return new EncodedStore(entries, name);
  }

  Optional<Office> find(String name) {
    if (!open.containsKey(name) && EncodedStore.common(entries).get(NETWORKS, name) != null) {
      Store store = storeOf(name);
      open.put(name, new Office(Edition.in(store).tables().network(), store, outbox, clockwork));
    }
    return Optional.ofNullable(open.get(name));
  }

  /** Puts new master data in force. */
  void publish(Tables tables, Network network) {
    String name = network.name();
    Store store = storeOf(name);
    var office = new Office(network, store, outbox, clockwork);
    office.takeOverFrom(find(name).orElse(null));
    Edition.of(tables).putIn(store);
    EncodedStore.common(entries).put(NETWORKS, name, new Listed(name));
    open.put(name, office);
  }

  /** Drops what is held in memory of a network, whose stored state has been taken back. */
  void evict(String name) {
    open.remove(name);
  }
}
