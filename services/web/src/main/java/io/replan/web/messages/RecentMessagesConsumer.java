package io.replan.web.messages;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import io.replan.wire.WireFormat;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/**
 * Fills {@link RecentMessages} from the order and dead-letter topics. It joins no consumer group,
 * so every instance reads every partition.
 */
public final class RecentMessagesConsumer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RecentMessagesConsumer.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);

  private final RecentMessages messages = new RecentMessages();
  private final Map<TopicPartition, Long> nextOffsets = new HashMap<>();
  private final KafkaClientFactory clients;
  private final String prefix;
  private final WireFormat format;
  private final Thread thread = new Thread(this::run, "replan-recent-messages");

  private RecentMessagesConsumer(ClientSettings client, String prefix, WireFormat format) {
    this.prefix = prefix;
    this.format = format;
    clients = new KafkaClientFactory(client);
  }

  /** Starts consuming on a background thread. */
  public static RecentMessagesConsumer start(
      ClientSettings client, String prefix, WireFormat format) {
    var reader = new RecentMessagesConsumer(client, prefix, format);
    reader.thread.setDaemon(true);
    reader.thread.start();
    return reader;
  }

  public RecentMessages messages() {
    return messages;
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join(PAUSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (true) {
        consume();
        Thread.sleep(PAUSE.toMillis());
      }
    } catch (InterruptedException | InterruptException closed) {
      LOG.debug("The consumer of recent messages is closed");
    }
  }

  /** Polls until a failure. The next call resumes from {@link #nextOffsets}. */
  private void consume() {
    var consumer = clients.reader();
    try {
      assignAndSeek(consumer);
      while (true) {
        consumer.poll(PAUSE).forEach(this::accept);
      }
    } catch (InterruptException closed) {
      Thread.interrupted();
      throw closed;
    } catch (KafkaException | RegistryUnavailableException e) {
      LOG.warnf("Order history and dead letters are not up to date: %s", e.getMessage());
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void assignAndSeek(KafkaConsumer<String, byte[]> consumer) {
    List<TopicPartition> partitions =
        Stream.concat(Topic.ORDERS.stream(), Stream.of(Topic.DEAD_LETTERS))
            .flatMap(topic -> consumer.partitionsFor(topic.under(prefix)).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
    consumer
        .endOffsets(partitions)
        .forEach(
            (partition, end) -> {
              // Doubled because each transaction's commit marker also takes an offset.
              long lookBack =
                  2L
                      * (isDeadLetterTopic(partition.topic())
                          ? RecentMessages.MAX_DEAD_LETTERS
                          : RecentMessages.MAX_ORDER_MESSAGES / partitions.size());
              consumer.seek(
                  partition, nextOffsets.getOrDefault(partition, Math.max(0, end - lookBack)));
            });
  }

  private void accept(ConsumerRecord<String, byte[]> record) {
    ObjectNode json = format.show(record.value());
    try {
      if (isDeadLetterTopic(record.topic()) && json.has("sourceTopic")) {
        json.put("id", record.partition() + "-" + record.offset());
        messages.add(RecentMessages.JSON.treeToValue(json, DeadLetterView.class));
      } else if (json.has("action")) {
        messages.add(
            json.path("network").asText(),
            RecentMessages.JSON.treeToValue(json, OrderMessageView.class));
      }
    } catch (JsonProcessingException notOurs) {
      LOG.warnf("Offset %d of %s holds no message of Replan's", record.offset(), record.topic());
    }
    nextOffsets.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
  }

  private boolean isDeadLetterTopic(String topic) {
    return topic.equals(Topic.DEAD_LETTERS.under(prefix));
  }
}
