package io.replan.engine.topology;

import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Letters that cannot be read until the schema registry answers. Later letters of the same network
 * queue behind them, so that a clock event overtakes none. Other networks carry on.
 */
final class Delays {
  record Queue(String network, long first, long next) {}

  private static final Shelf<Queue> QUEUES = Shelf.ofHistory("engine-delay-queues", Queue.class);
  private static final Shelf<Letter> RECORDS = Shelf.ofHistory("engine-delayed", Letter.class);

  private final Store store;

  Delays(Store store) {
    this.store = store;
  }

  List<String> networks() {
    return store.all(QUEUES).stream().map(Queue::network).toList();
  }

  boolean hasQueued(String network) {
    return store.get(QUEUES, network) != null;
  }

  void add(Letter letter) {
    String network = letter.network();
    Queue queue = Objects.requireNonNullElse(store.get(QUEUES, network), new Queue(network, 0, 0));
    store.put(RECORDS, Keys.of(network, queue.next()), letter);
    store.put(QUEUES, network, new Queue(network, queue.first(), queue.next() + 1));
  }

  Optional<Letter> first(String network) {
    return Optional.ofNullable(store.get(QUEUES, network))
        .map(queue -> store.get(RECORDS, Keys.of(network, queue.first())));
  }

  void removeFirst(String network) {
    Queue queue = Objects.requireNonNull(store.get(QUEUES, network));
    store.remove(RECORDS, Keys.of(network, queue.first()));
    if (queue.first() + 1 == queue.next()) {
      store.remove(QUEUES, network);
    } else {
      store.put(QUEUES, network, new Queue(network, queue.first() + 1, queue.next()));
    }
  }
}
