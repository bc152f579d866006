package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.KeywordEnum;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.schemas.SchemaRegistry;
import io.replan.schemas.SchemaVersions;
import io.replan.schemas.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An installation's topic prefix and encoding, which turn an {@link OutgoingRecord} into a topic
 * name, bytes and headers. Thread-safe. It caches codecs, so reuse an instance.
 */
public final class WireFormat {
  /** How values are written. Events are read in either. */
  public enum Encoding implements KeywordEnum {
    AVRO,
    JSON
  }

  private final String prefix;
  private final Encoding encoding;
  private final Optional<SchemaRegistry> registry;
  private final int schemaVersion;
  private final AvroCodec codec;

  /** A format whose Avro output without a registry is in the first schema version. */
  public WireFormat(String prefix, Encoding encoding, Optional<SchemaRegistry> registry) {
    this(prefix, encoding, registry, SchemaVersions.FIRST);
  }

  /**
   * A format with a chosen schema version.
   *
   * @param schemaVersion of Avro output without a registry; all other output has every field
   */
  public WireFormat(
      String prefix, Encoding encoding, Optional<SchemaRegistry> registry, int schemaVersion) {
    this.schemaVersion = schemaVersion;
    this.prefix = prefix;
    this.encoding = encoding;
    this.registry = registry;
    this.codec = registry.map(AvroCodec::with).orElseGet(() -> AvroCodec.atVersion(schemaVersion));
  }

  /** Avro with no registry. */
  public static WireFormat standard(String prefix) {
    return new WireFormat(prefix, Encoding.AVRO, Optional.empty());
  }

  public EventRecordReader reader() {
    return new EventRecordReader(codec);
  }

  /**
   * Puts each output's schema in the registry, if there is one, so that {@link #value} need never
   * wait for it.
   *
   * @throws RegistryUnavailableException if it should be tried again later
   * @throws IllegalStateException if the registry refuses the schema of an output
   */
  public void register() {
    if (encoding == Encoding.AVRO && registry.isPresent()) {
      Arrays.stream(Topic.values())
          .filter(topic -> !Topic.INPUTS.contains(topic))
          .forEach(topic -> registry.get().idOf(topic.under(prefix), topic.schema()));
    }
  }

  /** The output fields that this format leaves out because its schema version lacks them. */
  public List<String> omittedFields() {
    if (encoding == Encoding.JSON || registry.isPresent()) {
      return List.of();
    }
    return Arrays.stream(Topic.values())
        .filter(topic -> !Topic.INPUTS.contains(topic))
        .flatMap(topic -> SchemaVersions.fieldsAfter(schemaVersion, topic.schema()).stream())
        .distinct()
        .toList();
  }

  /** The full name of a message's topic. */
  public String topic(OutgoingRecord message) {
    return message.topic().under(prefix);
  }

  /**
   * A record's bytes. Events never use the registry, because the subjects of the input topics
   * belong to the user's producers.
   */
  public byte[] value(OutgoingRecord message) {
    if (encoding == Encoding.JSON) {
      return MessageJson.of(message.value()).toString().getBytes(UTF_8);
    }
    return Topic.INPUTS.contains(message.topic())
        ? message.bytes()
        : codec.encode(topic(message), message.value());
  }

  /** The record's headers, which make it a CloudEvent in binary mode. */
  public Map<String, String> headers(OutgoingRecord message) {
    Map<String, String> headers = CloudEventAttributes.of(message.value()).headers(prefix);
    headers.put("content-type", "application/" + encoding.keyword());
    return headers;
  }

  /** Any record's value as JSON, for display. An unreadable one gives the reason and its bytes. */
  public ObjectNode show(byte @Nullable [] value) {
    return MessageJson.ofValue(value, codec);
  }
}
