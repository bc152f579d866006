package io.replan.benchmarks.service;

import io.replan.engine.cluster.ConsumerPollLoop;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * When a committed reader had all of each revision: its orders, if it changed any, and its plan
 * message.
 */
final class RevisionArrivalTimes implements AutoCloseable {
  private final Map<Long, Instant> byRevision = new ConcurrentHashMap<>();
  private final ConsumerPollLoop loop;

  RevisionArrivalTimes(String hosts) {
    KafkaConsumer<String, byte[]> reader =
        new KafkaClientFactory(ClientSettings.of(hosts)).groupConsumer("arrivals");
    reader.subscribe(
        Stream.concat(Topic.ORDERS.stream(), Stream.of(Topic.PLANS))
            .map(topic -> topic.under(Topic.DEFAULT_PREFIX))
            .toList());
    loop =
        new ConsumerPollLoop(
            "arrivals",
            reader,
            () -> reader.poll(Duration.ofSeconds(1)).forEach(record -> note(record.value())));
    loop.start();
  }

  Instant of(long revision) {
    return Objects.requireNonNull(byRevision.get(revision), "a revision did not arrive");
  }

  @Override
  public void close() {
    loop.close();
  }

  private void note(byte[] value) {
    var message = (GenericRecord) AvroCodec.standard().decode(value);
    byRevision.put((Long) message.get("revision"), Instant.now());
  }
}
