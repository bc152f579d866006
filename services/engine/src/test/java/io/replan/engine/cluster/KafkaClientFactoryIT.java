package io.replan.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.wire.ClientSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The engine's Kafka clients on a real broker. */
@Timeout(180)
class KafkaClientFactoryIT {
  /** So many that the broker is still opening some when the first records come. */
  private static final int PARTITIONS = 100;

  private static final int RECORDS_EACH = 500;

  @Test
  void aTopicThatIsStillOpeningGetsEveryRecordInOrder(@TempDir Path data)
      throws ExecutionException, InterruptedException {
    try (var broker = EmbeddedBroker.start(data)) {
      var clients = new KafkaClientFactory(ClientSettings.of(broker.hosts()));
      try (var admin = clients.admin();
          var producer = clients.producer()) {
        for (String topic : List.of("first", "second", "third", "fourth")) {
          admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1))).all().get();

          List<Future<RecordMetadata>> receipts = dealOut(producer, topic);

          for (int i = 0; i < receipts.size(); i++) {
            assertThat(receipts.get(i).get().offset()).isEqualTo(i / PARTITIONS);
          }
        }
      }
    }
  }

  private static List<Future<RecordMetadata>> dealOut(
      Producer<String, byte[]> producer, String topic) {
    List<Future<RecordMetadata>> receipts = new ArrayList<>();
    for (int i = 0; i < PARTITIONS * RECORDS_EACH; i++) {
      receipts.add(producer.send(new ProducerRecord<>(topic, i % PARTITIONS, "shop", new byte[1])));
    }
    return receipts;
  }
}
