package io.replan.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.ReplanProcess;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Acts as another system would: it uses only plain Kafka clients and the schemas. */
final class ExternalKafkaClient implements AutoCloseable {
  private final KafkaProducer<String, byte[]> producer;
  private final KafkaConsumer<String, byte[]> consumer;

  ExternalKafkaClient(String hosts) {
    producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", hosts), new StringSerializer(), new ByteArraySerializer());
    consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                hosts,
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                20),
            new StringDeserializer(),
            new ByteArrayDeserializer());
  }

  void sendJson(Topic topic, String json) {
    send(topic, json.getBytes(UTF_8));
  }

  void sendAvro(Topic topic, SpecificRecord event) {
    send(topic, AvroCodec.standard().encode(topic.under(Topic.DEFAULT_PREFIX), event));
  }

  List<OrderMessage> purchaseOrders() {
    return committed(Topic.PURCHASE_ORDERS, OrderMessage.class);
  }

  /** Everything that is committed on a topic, from its beginning. */
  <T> List<T> committed(Topic topic, Class<T> type) {
    return values(topic).stream().map(AvroCodec.standard()::decode).map(type::cast).toList();
  }

  int count(Topic topic) {
    return values(topic).size();
  }

  private List<byte[]> values(Topic topic) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic.under(Topic.DEFAULT_PREFIX)).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    List<byte[]> messages = new ArrayList<>();
    while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
      consumer.poll(Duration.ofMillis(50)).forEach(r -> messages.add(r.value()));
    }
    return messages;
  }

  @Override
  public void close() {
    producer.close();
    consumer.close();
  }

  private void send(Topic topic, byte[] value) {
    assertThat(
            producer.send(new ProducerRecord<>(topic.under(Topic.DEFAULT_PREFIX), "shop", value)))
        .succeedsWithin(ReplanProcess.PATIENCE);
  }
}
