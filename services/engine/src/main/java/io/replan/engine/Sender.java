package io.replan.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import io.replan.tables.Tables;
import io.replan.tables.overlay.MasterDataPatch;
import io.replan.wire.ClientSettings;
import io.replan.wire.EventMessageFactory;
import io.replan.wire.MasterDataChunking;
import io.replan.wire.OutgoingRecord;
import io.replan.wire.Submission;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Sends events to the input topics. A returned future completes when Kafka has acknowledged all its
 * events. If it fails, some may have arrived; resending all is safe, since an id counts once.
 * Thread-safe.
 */
public final class Sender implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private final TopicNames names;

  /** By network, the offset of the last clock event sent. */
  private final Map<String, Long> clocks = new ConcurrentHashMap<>();

  private Sender(Producer<String, byte[]> producer, TopicNames names) {
    this.producer = producer;
    this.names = names;
  }

  /** Opens a sender that needs no engine in this process. The caller closes it. */
  public static Sender open(ClientSettings settings, String prefix) {
    return new Sender(new KafkaClientFactory(settings).producer(), new TopicNames(prefix));
  }

  /** Sends master data. */
  public CompletableFuture<Void> publish(Tables tables) {
    return submitParts(
        tables.name(), MasterDataChunking.messages(tables.name(), newId(), Instant.now(), tables));
  }

  /**
   * Sends changed rows of master data. Each call is a new event, so a repeated call applies them
   * again.
   */
  public CompletableFuture<Void> publishPatch(String network, MasterDataPatch patch) {
    return submitParts(
        network, MasterDataChunking.messages(network, newId(), Instant.now(), patch));
  }

  /** Sends events as Avro. */
  public CompletableFuture<Void> send(String network, List<Event> events) {
    return submit(
        events.stream()
            .map(
                event ->
                    submission(
                        network,
                        EventMessageFactory.of(network, event),
                        event.fact() instanceof Fact.Tick))
            .toList());
  }

  /**
   * Sends in order. At a clock event, blocks until Kafka has acknowledged it and everything before
   * it. Later events carry the clock's offset in a header, which keeps them out of its window.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback handles each outcome.
  public CompletableFuture<Void> submit(List<Submission> submissions) {
    if (submissions.isEmpty()) {
      return CompletableFuture.allOf();
    }
    var done = new CompletableFuture<Void>();
    var unconfirmed = new AtomicInteger(submissions.size());
    Callback confirm =
        (metadata, failure) -> {
          if (failure != null) {
            done.completeExceptionally(failure);
          } else if (unconfirmed.decrementAndGet() == 0) {
            done.complete(null);
          }
        };
    try {
      for (Submission each : submissions) {
        if (each.clock()) {
          producer.flush();
        }
        if (done.isCompletedExceptionally()) {
          break;
        }
        if (each.clock()) {
          sendClock(each, confirm);
        } else {
          producer.send(recordOf(each), confirm);
        }
      }
    } catch (KafkaException | IllegalStateException e) {
      done.completeExceptionally(e);
    }
    return done;
  }

  /** Waits up to five seconds for unacknowledged records. */
  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback handles the outcome.
  private void sendClock(Submission clock, Callback confirm) {
    producer.send(
        recordOf(clock),
        (metadata, failure) -> {
          if (failure == null) {
            clocks.put(clock.network(), metadata.offset());
          }
          confirm.onCompletion(metadata, failure);
        });
    producer.flush();
  }

  private ProducerRecord<String, byte[]> recordOf(Submission submission) {
    var record =
        new ProducerRecord<>(
            names.of(submission.topic()), submission.network(), submission.value());
    Long clock = clocks.get(submission.network());
    if (clock != null) {
      record.headers().add(TopicNames.AFTER_CLOCK, clock.toString().getBytes(UTF_8));
    }
    return record;
  }

  private CompletableFuture<Void> submitParts(String network, List<OutgoingRecord> parts) {
    return submit(parts.stream().map(part -> submission(network, part, false)).toList());
  }

  private static String newId() {
    return UUID.randomUUID().toString();
  }

  private static Submission submission(String network, OutgoingRecord message, boolean clock) {
    return new Submission(message.topic(), network, message.bytes(), clock);
  }
}
