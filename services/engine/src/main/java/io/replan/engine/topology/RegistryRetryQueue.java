package io.replan.engine.topology;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Queues records that cannot be decoded while the schema registry is down. Later records of the
 * same network queue behind them, so that a clock event overtakes none. Other networks are not
 * affected.
 */
final class RegistryRetryQueue {
  record Queue(String network, long first, long next) {}

  private static final StateTable<Queue> QUEUES =
      StateTable.ofHistory("engine-delay-queues", Queue.class);
  private static final StateTable<InputRecord> RECORDS =
      StateTable.ofHistory("engine-delayed", InputRecord.class);

  private final Store store;

  RegistryRetryQueue(Store store) {
    this.store = store;
  }

  List<String> networks() {
    return store.all(QUEUES).stream().map(Queue::network).toList();
  }

  boolean hasQueued(String network) {
    return store.get(QUEUES, network) != null;
  }

  void add(InputRecord input) {
    String network = input.network();
    Queue queue = Objects.requireNonNullElse(store.get(QUEUES, network), new Queue(network, 0, 0));
    store.put(RECORDS, StoreKeys.of(network, queue.next()), input);
    store.put(QUEUES, network, new Queue(network, queue.first(), queue.next() + 1));
  }

  Optional<InputRecord> first(String network) {
    return Optional.ofNullable(store.get(QUEUES, network))
        .map(queue -> store.get(RECORDS, StoreKeys.of(network, queue.first())));
  }

  void removeFirst(String network) {
    Queue queue = Objects.requireNonNull(store.get(QUEUES, network));
    store.remove(RECORDS, StoreKeys.of(network, queue.first()));
    if (queue.first() + 1 == queue.next()) {
      store.remove(QUEUES, network);
    } else {
      store.put(QUEUES, network, new Queue(network, queue.first() + 1, queue.next()));
    }
  }
}
