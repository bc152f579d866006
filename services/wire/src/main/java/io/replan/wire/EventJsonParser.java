package io.replan.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;

/** Parses JSON within the limits, and says what is wrong with it in a user's words. */
final class EventJsonParser {
  /** NaN and Infinity parse, so that their refusal can name the field. */
  static final JsonFactory SYNTAX =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(MessageLimits.MAX_NESTING).build())
          .build();

  private static final ObjectMapper TREES =
      new ObjectMapper(
          SYNTAX.rebuild().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build());

  private EventJsonParser() {}

  static ObjectNode object(byte[] json) {
    try (JsonParser parser = TREES.createParser(json)) {
      JsonNode value = TREES.readTree(parser);
      if (value == null) {
        throw new BadEventException("the value is empty.");
      }
      if (!(value instanceof ObjectNode object)) {
        throw new BadEventException(
            "an event is a JSON object, but this is a JSON %s."
                .formatted(value.getNodeType().name().toLowerCase(Locale.ROOT)));
      }
      if (parser.nextToken() != null) {
        throw new BadEventException(
            "more follows the event. Give each event its own line or record.");
      }
      return object;
    } catch (IOException e) {
      throw new BadEventException(explain(e), e);
    }
  }

  static String explain(IOException failure) {
    if (!(failure instanceof JsonProcessingException syntax)) {
      return "this is not JSON: the text is not in UTF-8.";
    }
    String cause = syntax.getOriginalMessage();
    if (syntax instanceof StreamConstraintsException) {
      return cause.contains("nesting")
          ? "the JSON is nested more than " + MessageLimits.MAX_NESTING + " levels deep."
          : "the JSON holds a name or a number that is too long.";
    }
    if (syntax instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input")) {
      return "the JSON is cut short.";
    }
    // The parser's advice on its own settings follows the first colon or bracket.
    String brief = cause.split(": | \\(for ", 2)[0];
    return "this is not valid JSON: " + TextExcerpt.printable(TextExcerpt.cut(brief, 120)) + ".";
  }
}
