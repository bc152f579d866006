package io.replan.engine;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.engine.cluster.Clients;
import io.replan.engine.cluster.Names;
import io.replan.tables.Tables;
import io.replan.wire.ClientSettings;
import io.replan.wire.EventMessages;
import io.replan.wire.Message;
import io.replan.wire.Publications;
import io.replan.wire.Submission;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Puts events on the input topics. An answer completes when Kafka has them all. If it fails, some
 * may have arrived, and all can be sent again. Thread-safe.
 */
public final class Sender implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private final Names names;

  private Sender(Producer<String, byte[]> producer, Names names) {
    this.producer = producer;
    this.names = names;
  }

  /** A sender of the caller's own, which needs no engine in this process. */
  public static Sender open(ClientSettings settings, String prefix) {
    return new Sender(new Clients(settings).producer(), new Names(prefix));
  }

  /** Sends master data. */
  public CompletableFuture<Void> publish(Tables tables) {
    String id = UUID.randomUUID().toString();
    return submit(
        Publications.messages(tables.name(), id, Instant.now(), tables).stream()
            .map(message -> submission(tables.name(), message, false))
            .toList());
  }

  /** Sends events as Avro. */
  public CompletableFuture<Void> send(String network, List<Event> events) {
    return submit(
        events.stream()
            .map(
                event ->
                    submission(
                        network,
                        EventMessages.of(network, event),
                        event.fact() instanceof Fact.Tick))
            .toList());
  }

  /** Sends in order. Before a clock event it blocks until Kafka has all that went before. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of each outcome.
  public CompletableFuture<Void> submit(List<Submission> submissions) {
    if (submissions.isEmpty()) {
      return CompletableFuture.allOf();
    }
    var answer = new CompletableFuture<Void>();
    var unconfirmed = new AtomicInteger(submissions.size());
    Callback confirm =
        (place, failure) -> {
          if (failure != null) {
            answer.completeExceptionally(failure);
          } else if (unconfirmed.decrementAndGet() == 0) {
            answer.complete(null);
          }
        };
    try {
      for (Submission each : submissions) {
        if (each.clock()) {
          producer.flush();
        }
        if (answer.isCompletedExceptionally()) {
          break;
        }
        producer.send(
            new ProducerRecord<>(names.of(each.topic()), each.network(), each.value()), confirm);
      }
    } catch (KafkaException | IllegalStateException e) {
      answer.completeExceptionally(e);
    }
    return answer;
  }

  /** Waits briefly for what is still on its way. */
  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }

  private static Submission submission(String network, Message message, boolean clock) {
    return new Submission(message.topic(), network, message.bytes(), clock);
  }
}
