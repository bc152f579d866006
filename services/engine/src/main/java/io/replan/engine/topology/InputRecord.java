package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.wire.OutgoingRecord;
import io.replan.wire.OutputMessageFactory;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An undecoded record of an input topic, with its topic, partition and offset.
 *
 * @param afterClock the offset of the clock event that it was sent after, if its header gives one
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
