package io.replan.engine;

import io.replan.core.store.Store;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.state.ChangelogReader;
import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest committed view of every network, whichever instance plans it. Thread-safe. */
public final class NetworkViews {
  private static final Logger LOG = LoggerFactory.getLogger(NetworkViews.class);

  /** A registered watcher. Closing it stops the notifications. */
  public interface Subscription extends AutoCloseable {
    @Override
    void close();
  }

  private final Map<String, NetworkView> views = new ConcurrentSkipListMap<>();
  private final List<Consumer<NetworkView>> watchers = new CopyOnWriteArrayList<>();

  NetworkViews() {}

  /**
   * The views as they are committed now, which are not kept current. It needs no engine in this
   * process, and joins no consumer group.
   */
  public static NetworkViews readCommitted(ClientSettings client, String prefix)
      throws InterruptedException {
    var views = new NetworkViews();
    ChangelogReader.readOnce(new KafkaClientFactory(client), new TopicNames(prefix), views::update);
    return views;
  }

  /** The published networks, in order. */
  public List<String> names() {
    return List.copyOf(views.keySet());
  }

  public Optional<NetworkView> find(String name) {
    return Optional.ofNullable(views.get(name));
  }

  /**
   * Reports each new view. Commits that follow one another closely may make one view. The watcher
   * runs on the thread that keeps all views current, so it must be quick.
   */
  public Subscription watch(Consumer<NetworkView> watcher) {
    watchers.add(watcher);
    return () -> watchers.remove(watcher);
  }

  /** Waits for a view of a network that meets a condition. Empty if the timeout passes first. */
  public Optional<NetworkView> await(
      String name, Predicate<NetworkView> condition, Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    var changes = new Semaphore(0);
    Subscription subscription = watch(view -> changes.release(view.name().equals(name) ? 1 : 0));
    try (subscription) {
      do {
        changes.drainPermits();
        Optional<NetworkView> found = find(name).filter(condition);
        if (found.isPresent()) {
          return found;
        }
      } while (System.nanoTime() - deadline < 0
          && changes.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
      return Optional.empty();
    }
  }

  void update(String name, Store committed) {
    NetworkView.of(name, committed, views.get(name)).ifPresent(this::announce);
  }

  private void announce(NetworkView view) {
    views.put(view.name(), view);
    for (Consumer<NetworkView> watcher : watchers) {
      try {
        watcher.accept(view);
      } catch (RuntimeException e) {
        LOG.warn("A watcher of {} failed", view.name(), e);
      }
    }
  }
}
