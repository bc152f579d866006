package io.replan.cli.serve;

import static java.util.Objects.requireNonNullElse;

import io.replan.tables.BadInputException;
import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;

/**
 * A Kafka cluster's id and size. They are fetched first at start-up, so that a wrong address gives
 * a clear error.
 */
record KafkaClusterInfo(String id, int brokers) {
  private static final int MAX_REPLICATION = 3;

  static KafkaClusterInfo ask(ClientSettings client, Duration timeout) throws InterruptedException {
    Admin admin = connect(client);
    try {
      var answer =
          admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) timeout.toMillis()));
      return new KafkaClusterInfo(answer.clusterId().get(), answer.nodes().get().size());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof AuthenticationException refusal) {
        throw new IllegalStateException(
            "Kafka at %s refused the connection: %s. Check --kafka-config."
                .formatted(client.hosts(), refusal.getMessage()),
            e);
      }
      throw new IllegalStateException(
          "No Kafka broker answered at %s within %d s. Check --kafka, or leave it out to run the embedded broker."
              .formatted(client.hosts(), timeout.toSeconds()),
          e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** The replication factor for new topics. */
  int replication() {
    return Math.min(MAX_REPLICATION, brokers);
  }

  private static Admin connect(ClientSettings client) {
    try {
      return Admin.create(client.kafka());
    } catch (KafkaException e) {
      throw new BadInputException(
          "Cannot use --kafka \"%s\", which must be a list of host:port that resolves: %s"
              .formatted(client.hosts(), requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }
}
