package io.replan.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.engine.EngineSettings;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.schemas.Topic;
import io.replan.wire.ParsedInput;
import io.replan.wire.WireFormat;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads new orders, plans and disruptions from Kafka for the demo's twin. A revision's messages are
 * spread over several topics, so its orders are released only when as many have arrived as its
 * summary counts.
 */
final class DemoTopicReader implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private final Network network;
  private final WireFormat format;
  private final String plans;
  private final String disruptionTopic;
  private final Consumer<String, byte[]> consumer;
  private final Map<Long, List<OrderChange>> arriving = new HashMap<>();
  private final Deque<JsonNode> summaries = new ArrayDeque<>();
  private final List<OrderChange> orders = new ArrayList<>();
  private final List<Event> disruptions = new ArrayList<>();
  private LocalDate planned = LocalDate.MIN;

  DemoTopicReader(EngineSettings settings, Network network) {
    this.network = network;
    format = settings.format();
    plans = Topic.PLANS.under(settings.prefix());
    disruptionTopic = Topic.DISRUPTION.under(settings.prefix());
    consumer = new KafkaClientFactory(settings.client()).reader();
    List<TopicPartition> partitions =
        Stream.concat(Topic.ORDERS.stream(), Stream.of(Topic.PLANS, Topic.DISRUPTION))
            .flatMap(topic -> consumer.partitionsFor(topic.under(settings.prefix())).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
    consumer.endOffsets(partitions).forEach(consumer::seek);
  }

  /** Reads the available records, waiting briefly if there are none. */
  void poll() {
    consumer.poll(POLL_INTERVAL).forEach(this::read);
    while (!summaries.isEmpty() && complete(summaries.peek())) {
      JsonNode summary = summaries.remove();
      orders.addAll(ordersOf(summary));
      arriving.remove(summary.path("revision").asLong());
      planned = LocalDate.parse(summary.path("today").asText());
    }
  }

  /** Whether a revision of this day or a later one has arrived completely. */
  boolean plannedFor(LocalDate day) {
    return !planned.isBefore(day);
  }

  /** The order messages of the revisions that were completed since the last call. */
  List<OrderChange> takeOrders() {
    return take(orders);
  }

  /** The events on the disruption topic since the last call. */
  List<Event> takeDisruptions() {
    return take(disruptions);
  }

  @Override
  public void close() {
    consumer.close();
  }

  private void read(ConsumerRecord<String, byte[]> record) {
    if (record.topic().equals(disruptionTopic)) {
      ParsedInput incoming =
          format.reader().read(record.value(), record.key(), network.settings().timezone());
      if (incoming instanceof ParsedInput.ValidEvent valid
          && valid.network().equals(network.name())) {
        disruptions.add(valid.event());
      }
      return;
    }
    JsonNode message = format.show(record.value());
    if (!message.path("network").asText().equals(network.name())) {
      return;
    }
    if (record.topic().equals(plans)) {
      summaries.add(message);
    } else {
      ordersOf(message).add(OrderMessageParser.read(message));
    }
  }

  private boolean complete(JsonNode summary) {
    return ordersOf(summary).size() >= summary.path("orderMessages").asInt();
  }

  private List<OrderChange> ordersOf(JsonNode message) {
    return arriving.computeIfAbsent(
        message.path("revision").asLong(), revision -> new ArrayList<>());
  }

  private static <T> List<T> take(List<T> waiting) {
    List<T> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }
}
