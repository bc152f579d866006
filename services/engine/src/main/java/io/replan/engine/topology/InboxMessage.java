package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A record of the inbox topic: either an input record, or a watermark saying that all input sent
 * before {@code seenUntil} precedes it. Every event passes through here, so the format is a fixed
 * layout: a byte for the kind, then the components in order, with -1 for an absent one.
 */
record InboxMessage(@Nullable InputRecord input, @Nullable Instant seenUntil) {
  private static final byte INPUT = 1;
  private static final byte WATERMARK = 2;
  private static final int ABSENT = -1;
  private static final int FIXED_BYTES = 1 + 4 * Integer.BYTES + 2 * Long.BYTES;

  static byte[] of(InputRecord input) {
    byte[] topic = input.topic().getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + topic.length + input.size()).put(INPUT);
    put(bytes, topic).putInt(input.partition()).putLong(input.offset());
    put(bytes, input.key());
    put(bytes, input.value());
    return bytes.putLong(input.afterClock() == null ? ABSENT : input.afterClock()).array();
  }

  static byte[] watermark(Instant seenUntil) {
    return ByteBuffer.allocate(1 + Long.BYTES)
        .put(WATERMARK)
        .putLong(seenUntil.toEpochMilli())
        .array();
  }

  static InboxMessage read(byte[] record) {
    ByteBuffer bytes = ByteBuffer.wrap(record);
    return switch (bytes.get()) {
      case INPUT -> new InboxMessage(readInput(bytes), null);
      case WATERMARK -> new InboxMessage(null, Instant.ofEpochMilli(bytes.getLong()));
      default -> throw new IllegalArgumentException("This record of the inbox is not Replan's.");
    };
  }

  private static InputRecord readInput(ByteBuffer bytes) {
    String topic = new String(Objects.requireNonNull(take(bytes)), UTF_8);
    int partition = bytes.getInt();
    long offset = bytes.getLong();
    byte[] key = take(bytes);
    byte[] value = take(bytes);
    long clock = bytes.getLong();
    return new InputRecord(topic, partition, offset, key, value, clock == ABSENT ? null : clock);
  }

  private static ByteBuffer put(ByteBuffer bytes, byte @Nullable [] part) {
    return part == null ? bytes.putInt(ABSENT) : bytes.putInt(part.length).put(part);
  }

  private static byte @Nullable [] take(ByteBuffer bytes) {
    int length = bytes.getInt();
    if (length == ABSENT) {
      return null;
    }
    ByteBuffer slice = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    byte[] part = new byte[length];
    slice.get(part);
    return part;
  }
}
