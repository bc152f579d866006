package io.replan.schemas;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * The header that says which schema wrote an Avro value. Avro's single-object encoding is C3 01 and
 * a fingerprint; the Confluent frame is a zero and a registry's id. Both are read, and the second
 * is written if there is a registry.
 */
final class AvroHeaderCodec {
  private static final short SINGLE_OBJECT = (short) 0xC301;
  private static final int SINGLE_OBJECT_BYTES = Short.BYTES + Long.BYTES;
  private static final byte CONFLUENT = 0;
  private static final int CONFLUENT_BYTES = 1 + Integer.BYTES;

  private static final SchemaStore KNOWN_SCHEMAS =
      SchemaVersions.store(Arrays.stream(Topic.values()).map(Topic::schema).toArray(Schema[]::new));

  private final @Nullable SchemaRegistry registry;
  private final Map<Schema, Long> fingerprints = new ConcurrentHashMap<>();

  AvroHeaderCodec(@Nullable SchemaRegistry registry) {
    this.registry = registry;
  }

  static boolean marks(byte[] value) {
    ByteBuffer message = ByteBuffer.wrap(value);
    return singleObject(message) || confluent(message);
  }

  byte[] header(String topic, Schema schema) {
    if (registry != null) {
      return ByteBuffer.allocate(CONFLUENT_BYTES)
          .put(CONFLUENT)
          .putInt(registry.idOf(topic, schema))
          .array();
    }
    long fingerprint =
        fingerprints.computeIfAbsent(schema, SchemaNormalization::parsingFingerprint64);
    return ByteBuffer.allocate(SINGLE_OBJECT_BYTES)
        .putShort(SINGLE_OBJECT)
        .order(LITTLE_ENDIAN)
        .putLong(fingerprint)
        .array();
  }

  /** Reads a header, leaving the buffer at the first byte of data. */
  Schema writerOf(ByteBuffer message) {
    if (confluent(message) && message.remaining() >= CONFLUENT_BYTES) {
      return registered(message.position(1).getInt());
    }
    if (singleObject(message) && message.remaining() >= SINGLE_OBJECT_BYTES) {
      return fingerprinted(message.position(Short.BYTES).order(LITTLE_ENDIAN).getLong());
    }
    throw new UnreadableMessageException(
        "the value has no whole Avro header: neither C3 01 and a fingerprint, nor a zero and a schema id.");
  }

  private Schema registered(int id) {
    if (registry == null) {
      throw new UnreadableMessageException(
          "the value is in the Confluent frame (schema id %s), but schema.registry.url is not set."
              .formatted(id));
    }
    return registry.schema(id);
  }

  private static Schema fingerprinted(long fingerprint) {
    Schema writer = KNOWN_SCHEMAS.findByFingerprint(fingerprint);
    if (writer == null) {
      throw new UnreadableMessageException(
          "the Avro schema fingerprint %016x is unknown. Write with one of Replan's schemas."
              .formatted(fingerprint));
    }
    return writer;
  }

  private static boolean singleObject(ByteBuffer message) {
    return message.limit() >= Short.BYTES && message.getShort(0) == SINGLE_OBJECT;
  }

  private static boolean confluent(ByteBuffer message) {
    return message.limit() > 0 && message.get(0) == CONFLUENT;
  }
}
