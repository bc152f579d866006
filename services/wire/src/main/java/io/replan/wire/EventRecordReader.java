package io.replan.wire;

import static io.replan.wire.BadEventException.inField;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.events.Event;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.schemas.UnreadableMessageException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Base64;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Parses and validates the records of the input topics, in Avro or JSON. Thread-safe. */
public final class EventRecordReader {
  /** Stands for {@code by} in an event that leaves it out. */
  public static final String UNNAMED_PLANNER = "a planner";

  private final AvroCodec codec;

  public EventRecordReader() {
    this(AvroCodec.standard());
  }

  public EventRecordReader(AvroCodec codec) {
    this.codec = codec;
  }

  /**
   * Reads a record. Bad input gives {@link ParsedInput.Rejected}, never an exception.
   *
   * @param key the record's key, which is the network's name
   * @param zone the zone of times that have no offset
   * @throws RegistryUnavailableException if the record must wait for the schema registry
   */
  public ParsedInput read(byte @Nullable [] value, @Nullable String key, ZoneId zone) {
    if (value == null) {
      return new ParsedInput.Rejected("the record has no value (a tombstone).");
    }
    try {
      return interpret(new EventFields(parse(value), zone), key, value.length);
    } catch (BadEventException | UnreadableMessageException e) {
      return new ParsedInput.Rejected(TextExcerpt.printable(requireNonNull(e.getMessage())));
    }
  }

  /** A value's fields, unchecked. */
  ObjectNode parse(byte[] value) {
    if (value.length > MessageLimits.MAX_BATCH_BYTES) {
      throw new BadEventException(
          "the value is larger than " + MessageLimits.MAX_BATCH_BYTES + " bytes.");
    }
    if (!AvroCodec.marks(value)) {
      return EventJsonParser.object(value);
    }
    IndexedRecord message = codec.decode(value);
    if (message instanceof SpecificRecord && !MessageJson.isEvent(message)) {
      throw new BadEventException(
          "the Avro schema " + message.getSchema().getName() + " is not that of an event.");
    }
    return MessageJson.withInstants(message);
  }

  static ParsedInput interpret(EventFields fields, @Nullable String key, int bytes) {
    EventType type = EventType.of(fields);
    if (type != EventType.NETWORK_PUBLISHED && bytes > MessageLimits.MAX_EVENT_BYTES) {
      throw new BadEventException(
          "the event is too large: %s bytes, and the limit is %s."
              .formatted(bytes, MessageLimits.MAX_EVENT_BYTES));
    }
    String id = fields.id("id");
    String network = network(fields, key);
    Instant time = fields.time("time");
    return type == EventType.NETWORK_PUBLISHED
        ? publication(fields, network, id, time)
        : new ParsedInput.ValidEvent(
            network, new Event(id, time, new EventPayloadReader(fields).read(type)));
  }

  private static String network(EventFields fields, @Nullable String key) {
    if (key == null || key.isBlank()) {
      throw new BadEventException("the record has no key. Key it by the network's name.");
    }
    String network =
        fields.has("network") ? fields.id("network") : EventFields.checkedId("network", key);
    if (!network.equals(key)) {
      throw inField(
          "network",
          "the event is for %s, but was sent with the key or address of %s."
              .formatted(TextExcerpt.quoted(network), TextExcerpt.quoted(key)));
    }
    return network;
  }

  private static MasterDataPart publication(
      EventFields fields, String network, String id, Instant time) {
    Base64.Encoder base64 = Base64.getEncoder();
    boolean patch = fields.flag("patch");
    if (!fields.has("data")) {
      byte[] packed = GzippedTablesCodec.pack(TablesJsonReader.read(fields));
      return new MasterDataPart(network, id, time, 1, 1, base64.encodeToString(packed), patch);
    }
    int parts = fields.count("parts", MessageLimits.MAX_PARTS);
    int part = fields.count("part", parts);
    return new MasterDataPart(
        network, id, time, part, parts, base64.encodeToString(slice(fields)), patch);
  }

  private static byte[] slice(EventFields fields) {
    byte[] slice = fields.bytes("data");
    if (slice.length > MessageLimits.MAX_PAYLOAD_BYTES) {
      throw inField(
          "data", "it must hold at most " + MessageLimits.MAX_PAYLOAD_BYTES + " bytes, in Base64.");
    }
    return slice;
  }
}
