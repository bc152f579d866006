package io.replan.cli.events;

import io.replan.schemas.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Iterates over the committed records of topics from the beginning. It stops at the end offsets
 * seen at creation, unless it follows the topics.
 */
final class CommittedRecordIterator
    implements Iterator<ConsumerRecord<String, byte[]>>, AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  private final KafkaConsumer<String, byte[]> consumer;
  private final Map<TopicPartition, Long> ends;
  private final boolean follow;
  private final Deque<ConsumerRecord<String, byte[]>> fetched = new ArrayDeque<>();

  CommittedRecordIterator(ClusterConnection cluster, List<Topic> topics, boolean follow) {
    this.follow = follow;
    consumer = cluster.reader();
    List<TopicPartition> partitions =
        topics.stream()
            .flatMap(topic -> consumer.partitionsFor(topic.under(cluster.prefix())).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
    ends = consumer.endOffsets(partitions);
  }

  @Override
  public boolean hasNext() {
    while (fetched.isEmpty() && (follow || remaining() > 0)) {
      long before = remaining();
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (follow
            || record.offset()
                < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
          fetched.add(record);
        }
      }
      if (!follow && remaining() == before) {
        // poll() never fails on an unreachable broker. This call times out instead.
        consumer.endOffsets(ends.keySet(), ClusterConnection.TIMEOUT);
      }
    }
    return !fetched.isEmpty();
  }

  @Override
  public ConsumerRecord<String, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return fetched.removeFirst();
  }

  @Override
  public void close() {
    consumer.close();
  }

  private long remaining() {
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
        .sum();
  }
}
