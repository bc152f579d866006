package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.desk.ClockMode;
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
 * Moves input to the inbox partition of its network, wherever its producer put it. On the event
 * clock it holds each clock event back until all that was sent before it is in the inbox.
 */
final class InputRouter implements Processor<byte[], byte[], String, byte[]> {
  static final String NAME = "router";
  static final String HELD_CLOCKS = "clocks";

  /** Kafka's default limit, and some. Only compression or a raised limit lets more through. */
  private static final int MAX_INPUT_BYTES = 1536 << 10;

  private static final int MAX_KEY_BYTES = 1024;
  private static final Pattern OFFSET = Pattern.compile("\\d{1,18}");
  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

  /** The clocks that go when the backlog that stood behind them has cleared. */
  private record Release(List<String> clocks, Future<?> cleared) {}

  private final TopologyContext setup;
  private final String control;
  private final EventRecordReader reader;
  private final ProcessorContext<String, byte[]> context;
  private final KeyValueStore<String, byte[]> held;
  private final Outbox outbox;
  private @Nullable Release release;
  private @Nullable Cancellable watch;

  InputRouter(ProcessorContext<String, byte[]> context, TopologyContext setup) {
    this.context = context;
    this.setup = setup;
    control = setup.names().of(Topic.CONTROL);
    reader = setup.format().reader();
    held = context.getStateStore(HELD_CLOCKS);
    outbox = new Outbox(context, NAME, setup);
    awaitHeld();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    var letter =
        new InputRecord(
            place.topic(),
            place.partition(),
            place.offset(),
            record.key(),
            record.value(),
            afterClock(record));
    if (record.key() != null && record.key().length > MAX_KEY_BYTES) {
      outbox.publish(
          letter.toDeadLetter("the key is too long to be a network's name.", outbox.now()));
    } else if (letter.size() > MAX_INPUT_BYTES) {
      String reason = "the record is too large: %s bytes, and the limit is %s.";
      outbox.publish(
          letter.toDeadLetter(reason.formatted(letter.size(), MAX_INPUT_BYTES), outbox.now()));
    } else if (mayBeClock(letter)) {
      held.put(String.format(Locale.ROOT, "%019d", letter.offset()), StateCodec.encode(letter));
      if (release == null) {
        awaitHeld();
      }
    } else {
      route(letter);
    }
    outbox.send();
  }

  private boolean mayBeClock(InputRecord letter) {
    if (setup.clockwork() != ClockMode.EVENTS || !letter.topic().equals(control)) {
      return false;
    }
    try {
      return reader.read(letter.value(), letter.network(), ZoneOffset.UTC)
              instanceof ParsedInput.ValidEvent happened
          && happened.event().fact() instanceof Fact.Tick;
    } catch (RegistryUnavailableException unreadableForNow) {
      return true;
    }
  }

  private @Nullable Long afterClock(Record<?, ?> record) {
    Header header = record.headers().lastHeader(TopicNames.AFTER_CLOCK);
    if (setup.clockwork() != ClockMode.EVENTS || header == null || header.value() == null) {
      return null;
    }
    String digits = new String(header.value(), UTF_8);
    return OFFSET.matcher(digits).matches() ? Long.valueOf(digits) : null;
  }

  private void route(InputRecord letter) {
    outbox.toInbox(letter.network(), InboxMessage.of(letter));
  }

  /** Every punctuation costs a commit, so there is none while no clock is held. */
  private void awaitHeld() {
    List<String> clocks = new ArrayList<>();
    try (var all = held.all()) {
      all.forEachRemaining(entry -> clocks.add(entry.key));
    }
    release = clocks.isEmpty() ? null : new Release(clocks, setup.backlog().cleared());
    if (release != null && watch == null) {
      watch =
          context.schedule(
              POLL_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> releaseIfCleared());
    } else if (release == null && watch != null) {
      watch.cancel();
      watch = null;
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
