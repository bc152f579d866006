package io.replan.cli.faults;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.schemas.AlertMessage;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** What a plain consumer has read of the output topics, from their start. */
final class OutputTopicReader implements AutoCloseable {
  private record Received(TopicPartition partition, long offset, Object message) {}

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final List<Received> received = new ArrayList<>();

  OutputTopicReader(String hosts, String isolation) {
    consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                hosts,
                "isolation.level",
                isolation,
                "auto.offset.reset",
                "earliest"),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    partitions =
        Stream.of(Topic.values())
            .filter(topic -> !Topic.INPUTS.contains(topic))
            .flatMap(topic -> consumer.partitionsFor(topic.under(Topic.DEFAULT_PREFIX)).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    consumer.assign(partitions);
  }

  void readToTheEnd() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
      consumer
          .poll(Duration.ofMillis(50))
          .forEach(
              record ->
                  received.add(
                      new Received(
                          new TopicPartition(record.topic(), record.partition()),
                          record.offset(),
                          AvroCodec.standard().decode(record.value()))));
    }
  }

  <M> List<M> all(Class<M> type) {
    return received.stream()
        .map(Received::message)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** How many of the order messages read here another reader has moved past without receiving. */
  long ordersSkippedBy(OutputTopicReader other) {
    return received.stream()
            .filter(each -> each.message() instanceof OrderMessage)
            .filter(each -> each.offset() < other.consumer.position(each.partition()))
            .count()
        - other.all(OrderMessage.class).size();
  }

  /** Whether every shop has a plan that was published after this time. */
  boolean allPlannedAfter(Instant time) {
    readToTheEnd();
    return all(PlanMessage.class).stream()
        .filter(plan -> plan.getSolved() && plan.getTime().isAfter(time))
        .map(PlanMessage::getNetwork)
        .toList()
        .containsAll(SteadyEventLoad.SHOPS);
  }

  long failedRevisions() {
    readToTheEnd();
    return all(PlanMessage.class).stream().filter(plan -> !plan.getSolved()).count();
  }

  void assertEachOrderVersionIsPublishedOnce() {
    List<OrderMessage> orders = all(OrderMessage.class);
    assertThat(orders).extracting(OrderMessage::getAction).contains("new", "change", "release");
    orders.stream()
        .collect(groupingBy(OrderMessage::getId))
        .forEach(
            (id, versions) -> {
              assertThat(versions)
                  .as(id)
                  .map(order -> (long) order.getVersion())
                  .isEqualTo(oneTo(versions.size()));
              assertThat(versions)
                  .as(id)
                  .filteredOn(order -> order.getAction().equals("release"))
                  .hasSizeLessThan(2);
            });
  }

  void assertEachRevisionIsWhole() {
    List<PlanMessage> plans = all(PlanMessage.class);
    plans.stream()
        .collect(groupingBy(PlanMessage::getNetwork))
        .forEach(
            (shop, its) ->
                assertThat(its)
                    .as(shop)
                    .map(PlanMessage::getRevision)
                    .isEqualTo(oneTo(its.size())));
    assertThat(all(OrderMessage.class))
        .map(order -> order.getNetwork() + order.getRevision())
        .containsExactlyInAnyOrderElementsOf(announced(plans, PlanMessage::getOrderMessages));
    assertThat(all(AlertMessage.class))
        .map(alert -> alert.getNetwork() + alert.getRevision())
        .containsExactlyInAnyOrderElementsOf(announced(plans, PlanMessage::getAlertMessages));
  }

  @Override
  public void close() {
    consumer.close();
  }

  private static List<String> announced(List<PlanMessage> plans, ToIntFunction<PlanMessage> count) {
    return plans.stream()
        .flatMap(
            plan ->
                Collections.nCopies(count.applyAsInt(plan), plan.getNetwork() + plan.getRevision())
                    .stream())
        .toList();
  }

  private static List<Long> oneTo(int last) {
    return LongStream.rangeClosed(1, last).boxed().toList();
  }
}
