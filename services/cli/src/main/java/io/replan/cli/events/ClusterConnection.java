package io.replan.cli.events;

import static java.util.Objects.requireNonNullElse;

import io.replan.engine.Sender;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.wire.ClientSettings;
import io.replan.wire.WireFormat;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A command's access to the topics of a running service. Its errors say what to check. */
record ClusterConnection(ClientSettings client, String prefix) {
  static final Duration TIMEOUT = Duration.ofSeconds(10);

  void require(List<Topic> topics) throws InterruptedException {
    List<String> names = topics.stream().map(topic -> topic.under(prefix)).distinct().toList();
    Admin admin = admin();
    try {
      if (names.isEmpty()) {
        admin
            .describeCluster(new DescribeClusterOptions().timeoutMs((int) TIMEOUT.toMillis()))
            .nodes()
            .get();
      }
      admin
          .describeTopics(names, new DescribeTopicsOptions().timeoutMs((int) TIMEOUT.toMillis()))
          .allTopicNames()
          .get();
    } catch (ExecutionException e) {
      throw explained(requireNonNullElse(e.getCause(), e));
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  Sender sender() {
    return Sender.open(client, prefix);
  }

  /** Waits until Kafka has acknowledged the records. */
  void confirm(CompletableFuture<Void> sent) {
    try {
      sent.join();
    } catch (CompletionException e) {
      throw new IllegalStateException(
          "Kafka at %s did not take everything: %s%nSending it all again is safe."
              .formatted(client.hosts(), rootOf(e).getMessage()),
          e);
    }
  }

  /** A consumer of committed records that joins no group. */
  KafkaConsumer<String, byte[]> reader() {
    return new KafkaClientFactory(client).reader();
  }

  WireFormat format() {
    return new WireFormat(prefix, WireFormat.Encoding.AVRO, client.registry());
  }

  private Admin admin() {
    try {
      return Admin.create(client.kafka());
    } catch (KafkaException e) {
      throw new BadInputException(
          "Cannot use the Kafka settings for %s: %s"
              .formatted(client.hosts(), requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
  }

  private RuntimeException explained(Throwable failure) {
    String advice;
    if (failure instanceof TimeoutException) {
      advice =
          "did not answer in %s s. Start \"replan serve\", or check --kafka and --kafka-config."
              .formatted(TIMEOUT.toSeconds());
    } else if (failure instanceof UnknownTopicOrPartitionException) {
      advice =
          "lacks the topics under \"%s\". Start \"replan serve\", which creates them, or check --topic-prefix."
              .formatted(prefix);
    } else {
      advice = "refused: " + failure.getMessage();
    }
    return new IllegalStateException("Kafka at " + client.hosts() + " " + advice, failure);
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }
}
