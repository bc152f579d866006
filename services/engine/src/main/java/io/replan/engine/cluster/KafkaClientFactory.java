package io.replan.engine.cluster;

import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Opens Kafka clients. User properties override tuning, but not the settings that exactly-once
 * needs.
 */
public final class KafkaClientFactory {
  /** The largest record on the engine's own topics. */
  public static final int MAX_RECORD_BYTES = 2 << 20;

  /** How long a group member keeps its partitions without a heartbeat. */
  public static final Duration SESSION_TIMEOUT = Duration.ofSeconds(10);

  private final ClientSettings settings;

  public KafkaClientFactory(ClientSettings settings) {
    this.settings = settings;
  }

  /** The given tuning, overridden by the user's properties, with the cluster's address. */
  public Map<String, Object> configured(Map<String, Object> tuning) {
    Map<String, Object> all = new HashMap<>(tuning);
    all.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    all.putAll(settings.kafka());
    return all;
  }

  public Admin admin() {
    return Admin.create(configured(Map.of()));
  }

  /** A producer that keeps its records' order and writes each once. */
  public KafkaProducer<String, byte[]> producer() {
    Map<String, Object> all =
        configured(
            Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_RECORD_BYTES,
                ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 10_000,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 25_000));
    all.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    all.put(ProducerConfig.ACKS_CONFIG, "all");
    // A partition that is still being created rejects the first batch. If it then accepted a
    // second, it would reject every retry of the first as out of sequence (KAFKA-15591).
    all.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
    return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer of committed records, to be assigned its partitions. */
  public KafkaConsumer<String, byte[]> reader() {
    return consumer(configured(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000)));
  }

  /** A consumer of committed records in a group, which commits only when told to. */
  public KafkaConsumer<String, byte[]> groupConsumer(String group) {
    Map<String, Object> all =
        configured(
            Map.of(
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                (int) SESSION_TIMEOUT.toMillis(),
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                1000));
    all.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    return consumer(all);
  }

  private static KafkaConsumer<String, byte[]> consumer(Map<String, Object> all) {
    all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    all.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
  }
}
