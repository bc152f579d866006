package io.replan.engine.state;

import io.replan.core.store.Store;
import io.replan.engine.cluster.ConsumerPollLoop;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads the committed changelog of the current state from all partitions, so that this instance can
 * serve every network, whichever instance plans it.
 */
public final class ChangelogReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration MAX_READ_ONCE = Duration.ofMinutes(5);

  private final KafkaConsumer<String, byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final BiConsumer<String, Store> onCommit;
  private final Map<TopicPartition, ChangelogReplica> replicas = new HashMap<>();
  private final ConsumerPollLoop loop;
  private volatile boolean caughtUp;

  /**
   * Starts reading.
   *
   * @param onCommit receives a network's name and its read-only store after commits that change it
   */
  public ChangelogReader(
      KafkaClientFactory clients,
      TopicNames names,
      int partitions,
      BiConsumer<String, Store> onCommit) {
    this.partitions =
        IntStream.range(0, partitions)
            .mapToObj(i -> new TopicPartition(names.changelog(), i))
            .toList();
    this.onCommit = onCommit;
    consumer = clients.reader();
    consumer.assign(this.partitions);
    loop = new ConsumerPollLoop("replan-changelog-reader", consumer, this::step);
    loop.start();
  }

  /** Reports what is committed now, and returns. */
  public static void readOnce(
      KafkaClientFactory clients, TopicNames names, BiConsumer<String, Store> onCommit)
      throws InterruptedException {
    int partitions;
    try (var consumer = clients.reader()) {
      partitions = consumer.partitionsFor(names.changelog()).size();
    }
    if (partitions == 0) {
      throw new IllegalStateException(
          "There is no topic " + names.changelog() + ". Start \"replan serve\", which creates it.");
    }
    try (var reader = new ChangelogReader(clients, names, partitions, onCommit)) {
      long deadline = System.nanoTime() + MAX_READ_ONCE.toNanos();
      while (!reader.caughtUp()) {
        if (!reader.alive() || System.nanoTime() - deadline > 0) {
          throw new IllegalStateException(
              "Cannot read "
                  + names.changelog()
                  + " to its end. Check that Kafka is up, and lets this client read it.");
        }
        Thread.sleep(POLL.toMillis());
      }
    }
  }

  public boolean alive() {
    return loop.alive();
  }

  /** Whether it has reported everything that was committed when it started. */
  public boolean caughtUp() {
    return caughtUp;
  }

  @Override
  public void close() {
    loop.close();
  }

  private void step() {
    if (replicas.isEmpty()) {
      consumer
          .endOffsets(partitions)
          .forEach(
              (partition, end) -> replicas.put(partition, new ChangelogReplica(end, onCommit)));
    }
    var records = consumer.poll(POLL);
    replicas.forEach(
        (partition, replica) ->
            records
                .records(partition)
                .forEach(record -> replica.apply(record.offset(), record.key(), record.value())));
    // Asking for a position can time out, so it comes after all that was polled is applied.
    replicas.forEach(
        (partition, replica) ->
            replica.advanceTo(consumer.position(partition), consumer.currentLag(partition)));
    caughtUp = replicas.values().stream().allMatch(ChangelogReplica::caughtUp);
  }
}
