package io.replan.engine.cluster;

import static io.replan.engine.cluster.AdminFutures.await;
import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tracks the topology's progress on all instances through its group's committed offsets. Also
 * deletes the consumed part of the inbox; time-based retention could delete unread records.
 */
public final class ConsumerGroupProgress implements InputBacklog, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsumerGroupProgress.class);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final int POLLS_BEFORE_READING = 100;

  private final KafkaClientFactory clients;
  private final Admin admin;
  private final TopicNames names;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "replan-progress"));

  @SuppressWarnings("FutureReturnValueIgnored") // Trimming logs its own failures.
  public ConsumerGroupProgress(KafkaClientFactory clients, Admin admin, TopicNames names) {
    this.clients = clients;
    this.admin = admin;
    this.names = names;
    thread.scheduleWithFixedDelay(this::trimInbox, 1, 1, TimeUnit.MINUTES);
  }

  @Override
  public Future<?> cleared() {
    var cleared = new CompletableFuture<Boolean>();
    thread.execute(
        () -> {
          try {
            awaitCommitted(() -> endsOf(inputPartitions(), IsolationLevel.READ_UNCOMMITTED));
            cleared.complete(true);
          } catch (InterruptedException | InterruptException closing) {
            Thread.currentThread().interrupt();
          }
        });
    return cleared;
  }

  /**
   * Blocks until all input that can be read now has been routed, and these partitions' share of it
   * has been applied. The targets are fixed offsets, so later input does not prolong the wait.
   *
   * @param assigned the partitions of this instance, of which those of the inbox count
   */
  void awaitApplied(Supplier<Collection<TopicPartition>> assigned) throws InterruptedException {
    // Up to the last stable offset: a producer may keep its transaction open for many minutes.
    awaitCommitted(() -> endsOf(inputPartitions(), IsolationLevel.READ_COMMITTED));
    // Up to the high watermark: routed records may lie behind another router's open transaction.
    awaitCommitted(
        () ->
            endsOf(
                assigned.get().stream().filter(each -> each.topic().equals(names.inbox())).toList(),
                IsolationLevel.READ_UNCOMMITTED));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  /** Waits for the offsets that the supplier gives, and starts over if Kafka fails. */
  private void awaitCommitted(Supplier<Map<TopicPartition, Long>> ends)
      throws InterruptedException {
    while (true) {
      try {
        pollUntilCommitted(ends.get());
        return;
      } catch (InterruptException e) {
        throw e;
      } catch (KafkaException e) {
        LOG.warn("Cannot tell how far the input has been read; trying again: {}", e.toString());
        Thread.sleep(RETRY.toMillis());
      }
    }
  }

  private void pollUntilCommitted(Map<TopicPartition, Long> ends) throws InterruptedException {
    for (int polls = 1; ; polls++) {
      Map<TopicPartition, Long> committed = committed();
      ends.entrySet().removeIf(end -> committed.getOrDefault(end.getKey(), 0L) >= end.getValue());
      if (polls % POLLS_BEFORE_READING == 0) {
        ends.entrySet()
            .removeIf(
                end ->
                    nothingIn(
                        end.getKey(), committed.getOrDefault(end.getKey(), 0L), end.getValue()));
      }
      if (ends.isEmpty()) {
        return;
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
  }

  /**
   * Whether a range of offsets holds only aborted or expired records. The group never commits such
   * a range, so waiting for its commit would never end.
   */
  private boolean nothingIn(TopicPartition partition, long from, long to) {
    try (var reader = clients.reader()) {
      reader.assign(List.of(partition));
      reader.seek(partition, from);
      for (var record : reader.poll(RETRY)) {
        if (record.offset() < to) {
          return false;
        }
      }
      return reader.position(partition) >= to;
    }
  }

  private List<TopicPartition> inputPartitions() {
    List<TopicPartition> partitions = new ArrayList<>();
    for (var topic : await(admin.describeTopics(names.inputs()).allTopicNames()).values()) {
      for (var partition : topic.partitions()) {
        partitions.add(new TopicPartition(topic.name(), partition.partition()));
      }
    }
    return partitions;
  }

  private Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions, IsolationLevel level) {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    await(admin.listOffsets(wanted, new ListOffsetsOptions(level)).all())
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  private Map<TopicPartition, Long> committed() {
    return await(
            admin.listConsumerGroupOffsets(names.application()).partitionsToOffsetAndMetadata())
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() != null)
        .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
  }

  private void trimInbox() {
    try {
      Map<TopicPartition, RecordsToDelete> read =
          committed().entrySet().stream()
              .filter(entry -> entry.getKey().topic().equals(names.inbox()))
              .collect(
                  toMap(
                      Map.Entry::getKey, entry -> RecordsToDelete.beforeOffset(entry.getValue())));
      await(admin.deleteRecords(read).all());
    } catch (KafkaException e) {
      LOG.warn("Cannot delete what has been read of {}: {}", names.inbox(), e.toString());
    }
  }
}
