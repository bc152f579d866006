package io.replan.cli.faults;

import io.replan.engine.cluster.TopicNames;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaFuture;

/** Asks the broker about group members and transactions, to time a fault and confirm its effect. */
final class ConsumerGroupInspector implements AutoCloseable {
  private static final TopicNames NAMES = new TopicNames(Topic.DEFAULT_PREFIX);

  private final Admin admin;

  ConsumerGroupInspector(String hosts) {
    admin = Admin.create(Map.of("bootstrap.servers", hosts));
  }

  Optional<MemberDescription> member(ServeInstance instance) throws IOException {
    String id = instance.id();
    return join(admin.describeConsumerGroups(List.of(NAMES.application())).all())
        .get(NAMES.application())
        .members()
        .stream()
        .filter(member -> member.groupInstanceId().orElseThrow().startsWith(id))
        .findAny();
  }

  boolean ownsInboxPartition(ServeInstance instance) throws IOException {
    return member(instance).stream()
        .flatMap(member -> member.assignment().topicPartitions().stream())
        .anyMatch(partition -> partition.topic().equals(NAMES.inbox()));
  }

  /** The id under which an instance's stream thread makes its transactions. */
  String transactionalId(ServeInstance instance) throws IOException {
    return member(instance)
        .orElseThrow()
        .clientId()
        .replaceAll("StreamThread-(\\d+)-consumer", "$1");
  }

  /** Whether its open transaction has written orders. */
  boolean publishing(String transactionalId) {
    var open =
        join(admin.describeTransactions(List.of(transactionalId)).description(transactionalId));
    return open.state() == TransactionState.ONGOING
        && open.topicPartitions().stream()
            .anyMatch(partition -> partition.topic().equals(NAMES.of(Topic.PURCHASE_ORDERS)));
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private static <T> T join(KafkaFuture<T> answer) {
    return answer.toCompletionStage().toCompletableFuture().join();
  }
}
