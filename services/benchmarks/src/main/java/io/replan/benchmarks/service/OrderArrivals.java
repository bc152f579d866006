package io.replan.benchmarks.service;

import io.replan.engine.cluster.Clients;
import io.replan.engine.cluster.PollLoop;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** When a committed reader had the last order message of each revision. */
final class OrderArrivals implements AutoCloseable {
  private final Map<Long, Instant> byRevision = new ConcurrentHashMap<>();
  private final PollLoop loop;

  OrderArrivals(String hosts) {
    KafkaConsumer<String, byte[]> reader = new Clients(ClientSettings.of(hosts)).member("arrivals");
    reader.subscribe(
        Topic.ORDERS.stream().map(topic -> topic.under(Topic.DEFAULT_PREFIX)).toList());
    loop =
        new PollLoop(
            "arrivals",
            reader,
            () -> reader.poll(Duration.ofSeconds(1)).forEach(record -> note(record.value())));
    loop.start();
  }

  /** Empty for a revision that changed no order. */
  Optional<Instant> of(long revision) {
    return Optional.ofNullable(byRevision.get(revision));
  }

  @Override
  public void close() {
    loop.close();
  }

  private void note(byte[] value) {
    byRevision.put(
        ((OrderMessage) AvroCodec.standard().decode(value)).getRevision(), Instant.now());
  }
}
