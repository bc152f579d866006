package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.Topic;
import io.replan.schemas.UnreadableMessageException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The one JSON form of every message. It is derived from the Avro schemas, so the two cannot drift
 * apart: the same names, with dates and times in ISO 8601 and bytes in Base64.
 */
public final class MessageJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Set<String> EVENT_SCHEMAS =
      Topic.INPUTS.stream()
          .map(topic -> topic.schema().getFullName())
          .collect(Collectors.toUnmodifiableSet());

  private MessageJson() {}

  /** A message's JSON. Null fields are left out of an event, and kept in an output message. */
  public static ObjectNode of(IndexedRecord message) {
    return of(message, MessageJson::node);
  }

  /**
   * Like {@link #of(IndexedRecord)}, but keeps timestamps as {@link Instant}s, which saves {@link
   * EventFields} from parsing them again.
   */
  static ObjectNode withInstants(IndexedRecord event) {
    return of(event, value -> value instanceof Instant ? NODES.pojoNode(value) : node(value));
  }

  private static ObjectNode of(IndexedRecord message, Function<@Nullable Object, JsonNode> form) {
    Schema schema = message.getSchema();
    boolean event = isEvent(message);
    ObjectNode json = NODES.objectNode();
    for (Schema.Field field : schema.getFields()) {
      Object value = message.get(field.pos());
      if (value != null || !event) {
        json.set(field.name(), form.apply(value));
      }
    }
    if (message instanceof DeadLetter deadLetter && deadLetter.getValue() != null) {
      putOriginal(json, bytesOf(deadLetter.getValue()));
    }
    return json;
  }

  /** An order's current state, without the fields that describe a change. */
  public static ObjectNode of(Order order) {
    return of(new OrderChange(OrderChange.Action.NEW, order, null))
        .remove(List.of("action", "former"));
  }

  /** An order message, outside any revision. */
  public static ObjectNode of(OrderChange change) {
    return withoutRevision(OutputMessageFactory.order("", 0, change));
  }

  /** An alert, outside any revision. */
  public static ObjectNode of(Alert alert) {
    return withoutRevision(OutputMessageFactory.alert("", 0, alert));
  }

  public static ObjectNode of(String network, Revision.Summary summary) {
    return of(OutputMessageFactory.plan(network, summary));
  }

  /** Any record's value as JSON. An unreadable one gives the reason and its bytes. */
  static ObjectNode ofValue(byte @Nullable [] value, AvroCodec codec) {
    if (value == null) {
      return NODES.objectNode().put("unreadable", "the record has no value (a tombstone).");
    }
    try {
      return AvroCodec.marks(value) ? of(codec.decode(value)) : EventJsonParser.object(value);
    } catch (BadEventException | UnreadableMessageException e) {
      ObjectNode json = NODES.objectNode().put("unreadable", e.getMessage());
      putOriginal(json, value);
      return json;
    }
  }

  static boolean isEvent(IndexedRecord message) {
    return EVENT_SCHEMAS.contains(message.getSchema().getFullName());
  }

  private static ObjectNode withoutRevision(SpecificRecord message) {
    return of(message).remove(List.of("network", "revision"));
  }

  /**
   * Adds the original bytes as text, so that a user can correct them. Binary data goes in Base64,
   * and so does text so long that JSON escapes might exceed the size of a record.
   */
  private static void putOriginal(ObjectNode json, byte[] original) {
    String text = new String(original, UTF_8);
    boolean asText =
        original.length <= MessageLimits.MAX_PAYLOAD_BYTES / 2
            && Arrays.equals(text.getBytes(UTF_8), original)
            && text.chars().allMatch(c -> c >= ' ' || c == '\t' || c == '\n' || c == '\r');
    if (asText) {
      json.put("value", text).put("encoding", "utf-8");
    } else {
      json.put("value", original).put("encoding", "base64");
    }
  }

  private static JsonNode node(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    if (value instanceof IndexedRecord nested) {
      return of(nested);
    }
    if (value instanceof ByteBuffer bytes) {
      return NODES.binaryNode(bytesOf(bytes));
    }
    if (value instanceof List<?> list) {
      return NODES.arrayNode().addAll(list.stream().map(MessageJson::node).toList());
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, JsonNode> sorted = new TreeMap<>();
      map.forEach((key, entry) -> sorted.put(key.toString(), node(entry)));
      return NODES.objectNode().setAll(sorted);
    }
    return NODES.textNode(value.toString());
  }

  /** A whole quantity is written 120, not 120.0. */
  private static JsonNode number(Number number) {
    if (number instanceof Integer || number instanceof Long) {
      return NODES.numberNode(number.longValue());
    }
    // A cast would turn the float 0.1 into 0.10000000149.
    double amount =
        number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
    boolean whole = amount == Math.rint(amount) && Math.abs(amount) <= MessageLimits.MAX_MAGNITUDE;
    return whole ? NODES.numberNode((long) amount) : NODES.numberNode(amount);
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
