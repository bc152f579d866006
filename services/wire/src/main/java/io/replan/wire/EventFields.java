package io.replan.wire;

import static io.replan.wire.BadEventException.inField;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Typed, validated access to an event's fields. Null and blank mean absent. Names match in any
 * letter case and ignore separators, so {@code delay_days} is {@code delayDays}.
 */
final class EventFields {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern SEPARATORS = Pattern.compile("[-_\\s]");
  private static final char UNDECODABLE = 0xFFFD;

  private final ObjectNode event;
  private final ZoneId zone;
  private @Nullable Map<String, JsonNode> byNormalizedName;

  /** The zone is that of times without an offset. */
  EventFields(ObjectNode event, ZoneId zone) {
    this.event = event;
    this.zone = zone;
  }

  boolean has(String name) {
    return find(name) != null;
  }

  JsonNode value(String name) {
    JsonNode value = find(name);
    if (value == null) {
      throw inField(name, "it is missing.");
    }
    return value;
  }

  /** Reads a field with the given accessor, or gives null if it is absent. */
  <T> @Nullable T optional(String name, Function<String, T> reader) {
    return has(name) ? reader.apply(name) : null;
  }

  String id(String name) {
    JsonNode value = value(name);
    if (!value.isTextual() && !value.isIntegralNumber()) {
      throw inField(name, shown(value) + " is not text.");
    }
    return checkedId(name, value.asText().strip());
  }

  static String checkedId(String name, String id) {
    if (id.length() > MessageLimits.MAX_ID_CHARACTERS) {
      throw inField(name, "it is longer than " + MessageLimits.MAX_ID_CHARACTERS + " characters.");
    }
    for (int i = 0; i < id.length(); i += Character.charCount(id.codePointAt(i))) {
      if (TextExcerpt.unprintable(id.codePointAt(i))) {
        throw inField(name, TextExcerpt.quoted(id) + " holds a control character.");
      }
    }
    if (id.indexOf(UNDECODABLE) >= 0) {
      throw inField(name, TextExcerpt.quoted(id) + " is not in UTF-8. Save the events as UTF-8.");
    }
    return id;
  }

  double quantity(String name) {
    return number(name, 0, MessageLimits.MAX_MAGNITUDE);
  }

  double number(String name, double min, double max) {
    JsonNode value = value(name);
    String text = value.isTextual() ? value.asText().strip() : "";
    if (!value.isNumber() && !DECIMAL.matcher(text).matches()) {
      String hint = text.contains(",") ? " Write it like 1234.5, with no comma." : "";
      throw inField(name, shown(value) + " is not a number." + hint);
    }
    double number = value.isNumber() ? value.doubleValue() : Double.parseDouble(text);
    if (!Double.isFinite(number)) {
      throw inField(name, shown(value) + " is not a finite number.");
    }
    if (number < 0 && min == 0) {
      throw inField(name, shown(value) + " is negative.");
    }
    if (number < min || number > max) {
      throw inField(
          name,
          String.format(Locale.ROOT, "%s is not between %,.0f and %,.0f.", shown(value), min, max));
    }
    return number == 0 ? 0 : number; // Negative zero would not equal zero in a record.
  }

  int count(String name, int max) {
    double number = number(name, 1, max);
    if (number != Math.rint(number)) {
      throw inField(name, number + " is not a whole number.");
    }
    return (int) number;
  }

  byte[] bytes(String name) {
    try {
      return Base64.getDecoder().decode(value(name).asText());
    } catch (IllegalArgumentException e) {
      throw new BadEventException("field \"" + name + "\": it is not Base64.", e);
    }
  }

  /** False when absent. */
  boolean flag(String name) {
    JsonNode value = find(name);
    return value != null
        && switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
          case "true", "yes", "y", "1" -> true;
          case "false", "no", "n", "0" -> false;
          default -> throw inField(name, shown(value) + " is neither true nor false.");
        };
  }

  Instant time(String name) {
    return timestamp(name, "a time like 2026-01-31T14:30:00+01:00").instant(zone);
  }

  LocalDate date(String name) {
    return timestamp(name, "a date like 2026-01-31").businessDate(zone);
  }

  private ParsedTimestamp timestamp(String name, String expected) {
    JsonNode value = value(name);
    ParsedTimestamp timestamp;
    try {
      timestamp =
          value instanceof POJONode avro && avro.getPojo() instanceof Instant instant
              ? ParsedTimestamp.of(instant)
              : ParsedTimestamp.parse(value.asText().strip());
    } catch (DateTimeException e) {
      throw new BadEventException(
          "field \"%s\": %s is not %s.".formatted(name, shown(value), expected), e);
    }
    int year = timestamp.written().getYear();
    if (year < MessageLimits.MIN_YEAR || year > MessageLimits.MAX_YEAR) {
      throw inField(
          name,
          "%s is not in the years %s to %s."
              .formatted(shown(value), MessageLimits.MIN_YEAR, MessageLimits.MAX_YEAR));
    }
    return timestamp;
  }

  private @Nullable JsonNode find(String name) {
    JsonNode exact = event.get(name);
    JsonNode value = exact != null ? exact : byNormalizedName().get(normalized(name));
    boolean absent =
        value == null || value.isNull() || (value.isTextual() && value.asText().isBlank());
    return absent ? null : value;
  }

  private Map<String, JsonNode> byNormalizedName() {
    if (byNormalizedName == null) {
      byNormalizedName = new HashMap<>();
      for (Map.Entry<String, JsonNode> field : event.properties()) {
        byNormalizedName.putIfAbsent(normalized(field.getKey()), field.getValue());
      }
    }
    return byNormalizedName;
  }

  private static String normalized(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String shown(JsonNode value) {
    if (value.isContainerNode()) {
      return value.isArray() ? "an array" : "an object";
    }
    return value.isTextual() || value.isPojo()
        ? TextExcerpt.quoted(value.asText())
        : TextExcerpt.cut(value.asText(), 30);
  }
}
