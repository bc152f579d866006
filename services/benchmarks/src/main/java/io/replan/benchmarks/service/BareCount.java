package io.replan.benchmarks.service;

import io.replan.core.store.StoreKeys;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.wire.ClientSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/**
 * The baseline: Kafka Streams counts records by key, exactly once, on one partition as one network
 * is. Its input comes keyed by position, and it never reads a value.
 */
final class BareCount implements AutoCloseable {
  private static final String INPUT = "bare-input";
  private static final String MARKERS = "bare-markers";
  private static final String MARKER = "marker";

  private final KafkaStreams streams;
  private final KafkaProducer<String, byte[]> producer;
  private final KafkaConsumer<String, byte[]> markers;

  BareCount(String hosts, Path folder) throws InterruptedException, ExecutionException {
    var clients = new KafkaClientFactory(ClientSettings.of(hosts));
    try (Admin admin = clients.admin()) {
      admin
          .createTopics(
              Stream.of(INPUT, MARKERS).map(name -> new NewTopic(name, 1, (short) 1)).toList())
          .all()
          .get();
    }
    var builder = new StreamsBuilder();
    builder.stream(INPUT, Consumed.with(Serdes.String(), Serdes.ByteArray()))
        .groupByKey()
        .count()
        .toStream()
        .filter((key, count) -> key.equals(MARKER))
        .to(MARKERS, Produced.with(Serdes.String(), Serdes.Long()));
    Map<String, Object> settings =
        Map.of(
            StreamsConfig.BOOTSTRAP_SERVERS_CONFIG,
            hosts,
            StreamsConfig.APPLICATION_ID_CONFIG,
            "bare",
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
            StreamsConfig.EXACTLY_ONCE_V2,
            StreamsConfig.STATE_DIR_CONFIG,
            folder.toString());
    streams = new KafkaStreams(builder.build(), new StreamsConfig(settings));
    streams.start();
    producer = clients.producer();
    markers = clients.reader();
    markers.assign(List.of(new TopicPartition(MARKERS, 0)));
  }

  /** Returns when all of them are counted and committed. */
  @SuppressWarnings("FutureReturnValueIgnored") // The marker comes behind them.
  void count(List<StockAdjustmentWorkload.Adjustment> adjustments) {
    for (StockAdjustmentWorkload.Adjustment each : adjustments) {
      producer.send(
          new ProducerRecord<>(INPUT, StoreKeys.of(each.position()), each.event().value()));
    }
    producer.send(new ProducerRecord<>(INPUT, MARKER, new byte[0]));
    if (markers.poll(Duration.ofMinutes(10)).isEmpty()) {
      throw new IllegalStateException("The bare count did not finish.");
    }
  }

  @Override
  public void close() {
    markers.close();
    producer.close();
    streams.close();
  }
}
