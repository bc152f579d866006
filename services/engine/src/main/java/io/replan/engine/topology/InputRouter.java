package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.desk.Clockwork;
import io.replan.core.events.Fact;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.state.StateCodec;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.schemas.Topic;
import io.replan.wire.EventRecordReader;
import io.replan.wire.ParsedInput;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Repartitions input by network into the inbox topic, since producers may use any partitioner. On
 * the event clock, it holds each clock event back until everything sent before it is in the inbox.
 */
final class InputRouter implements Processor<byte[], byte[], String, byte[]> {
  static final String NAME = "router";
  static final String HELD_CLOCKS = "clocks";

  /**
   * Above Kafka's default limit of 1 MB. Larger records arrive only if compressed, or if that limit
   * was raised.
   */
  private static final int MAX_INPUT_BYTES = 1536 << 10;

  private static final int MAX_KEY_BYTES = 1024;
  private static final Pattern OFFSET = Pattern.compile("\\d{1,18}");
  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

  /** Held clock events, to be released when the input backlog at their arrival has cleared. */
  private record Release(List<String> clocks, Future<?> cleared) {}

  private final TopologyContext shared;
  private final String control;
  private final EventRecordReader reader;
  private final ProcessorContext<String, byte[]> context;
  private final KeyValueStore<String, byte[]> held;
  private final Outbox outbox;
  private @Nullable Release release;
  private @Nullable Cancellable timer;

  InputRouter(ProcessorContext<String, byte[]> context, TopologyContext shared) {
    this.context = context;
    this.shared = shared;
    control = shared.names().of(Topic.CONTROL);
    reader = shared.format().reader();
    held = context.getStateStore(HELD_CLOCKS);
    outbox = new Outbox(context, NAME, shared);
    awaitHeld();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata metadata = context.recordMetadata().orElseThrow();
    var input =
        new InputRecord(
            metadata.topic(),
            metadata.partition(),
            metadata.offset(),
            record.key(),
            record.value(),
            afterClock(record));
    if (record.key() != null && record.key().length > MAX_KEY_BYTES) {
      outbox.publish(
          input.toDeadLetter("the key is too long to be a network's name.", outbox.now()));
    } else if (input.size() > MAX_INPUT_BYTES) {
      String reason = "the record is too large: %s bytes, and the limit is %s.";
      outbox.publish(
          input.toDeadLetter(reason.formatted(input.size(), MAX_INPUT_BYTES), outbox.now()));
    } else if (mayBeClock(input)) {
      held.put(String.format(Locale.ROOT, "%019d", input.offset()), StateCodec.encode(input));
      if (release == null) {
        awaitHeld();
      }
    } else {
      route(input);
    }
    outbox.send();
  }

  private boolean mayBeClock(InputRecord input) {
    if (shared.clockwork() != Clockwork.EVENTS || !input.topic().equals(control)) {
      return false;
    }
    try {
      return reader.read(input.value(), input.network(), ZoneOffset.UTC)
              instanceof ParsedInput.ValidEvent valid
          && valid.event().fact() instanceof Fact.Tick;
    } catch (RegistryUnavailableException unreadableForNow) {
      return true;
    }
  }

  private @Nullable Long afterClock(Record<?, ?> record) {
    Header header = record.headers().lastHeader(TopicNames.AFTER_CLOCK);
    if (shared.clockwork() != Clockwork.EVENTS || header == null || header.value() == null) {
      return null;
    }
    String digits = new String(header.value(), UTF_8);
    return OFFSET.matcher(digits).matches() ? Long.valueOf(digits) : null;
  }

  private void route(InputRecord input) {
    outbox.toInbox(input.network(), InboxMessage.of(input));
  }

  /**
   * Starts waiting for the backlog of the held clocks. Each punctuation forces a commit, so the
   * timer runs only while a clock is held.
   */
  private void awaitHeld() {
    List<String> clocks = new ArrayList<>();
    try (var all = held.all()) {
      all.forEachRemaining(entry -> clocks.add(entry.key));
    }
    release = clocks.isEmpty() ? null : new Release(clocks, shared.backlog().cleared());
    if (release != null && timer == null) {
      timer =
          context.schedule(
              POLL_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> releaseIfCleared());
    } else if (release == null && timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  private void releaseIfCleared() {
    if (release != null && release.cleared().isDone()) {
      release
          .clocks()
          .forEach(clock -> route(StateCodec.decode(held.delete(clock), InputRecord.class)));
      outbox.send();
      awaitHeld();
    }
  }
}
