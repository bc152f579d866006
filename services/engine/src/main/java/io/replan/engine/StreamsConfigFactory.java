package io.replan.engine;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;

import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.state.RocksDbTuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Builds the Kafka Streams configuration. */
final class StreamsConfigFactory {
  private StreamsConfigFactory() {}

  static StreamsConfig of(EngineSettings settings, KafkaClientFactory clients, TopicNames names) {
    Map<String, Object> tuning = new HashMap<>();
    tuning.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, settings.replication());
    tuning.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
    // Each hop from an event to its orders waits for one commit.
    tuning.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
    tuning.put(StreamsConfig.POLL_MS_CONFIG, 25);
    // Nothing here depends on the order of timestamps, so no topic waits for another.
    tuning.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    tuning.put(
        consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG),
        (int) KafkaClientFactory.SESSION_TIMEOUT.toMillis());
    tuning.put(consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1000);
    tuning.put(
        mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG),
        instanceId(settings.stateFolder()));
    // A large network's revision is checked and written within one transaction.
    tuning.put(producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 300_000);
    tuning.put(
        producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
        KafkaClientFactory.MAX_RECORD_BYTES);
    tuning.put(producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 512 << 10);
    // A commit blocks on unsent batches, so linger is well below the commit interval.
    tuning.put(producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 30);
    // A transaction's first batch often gets a retriable error. A second batch in flight would then
    // be rejected as out of sequence.
    tuning.put(producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
    tuning.put(producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 20);
    tuning.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksDbTuning.class);

    Map<String, Object> all = clients.configured(tuning);
    all.put(StreamsConfig.APPLICATION_ID_CONFIG, names.application());
    all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    all.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateFolder().toString());
    return new StreamsConfig(all);
  }

  /**
   * The static group membership id. It survives restarts, so that a killed instance gets its
   * partitions back without waiting for the session timeout.
   */
  private static String instanceId(Path folder) {
    Path file = folder.resolve("instance-id");
    try {
      if (!Files.exists(file) || Files.size(file) == 0) {
        Files.createDirectories(folder);
        Files.writeString(file, UUID.randomUUID().toString());
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use the state folder " + folder + ": " + e, e);
    }
  }
}
