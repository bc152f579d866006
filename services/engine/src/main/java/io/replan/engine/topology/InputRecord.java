package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.wire.OutgoingRecord;
import io.replan.wire.OutputMessageFactory;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of an input topic, unread, with the place where it was found.
 *
 * @param afterClock the offset of the clock event that it was sent after, if it says
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InputRecord(
    String topic,
    int partition,
    long offset,
    byte @Nullable [] key,
    byte @Nullable [] value,
    @Nullable Long afterClock) {
  /** The network that its key names, or the empty string. */
  String network() {
    return key == null ? "" : new String(key, UTF_8);
  }

  int size() {
    return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
  }

  OutgoingRecord toDeadLetter(String reason, Instant now) {
    return OutputMessageFactory.deadLetter(topic, partition, offset, key, value, reason, now);
  }
}
