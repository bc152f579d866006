package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits a file or request body into events: JSON lines, an array, or indented objects. JSON lines
 * are streamed, and a malformed line does not affect the others.
 */
public final class EventFileReader {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** One event's text, unchecked, and the line on which it begins. */
  public record Entry(int line, String json) {
    public byte[] bytes() {
      return json.getBytes(UTF_8);
    }
  }

  private final Reader text;
  private int line;
  private boolean afterReturn;

  private EventFileReader(Reader text) {
    this.text = text;
  }

  /**
   * Visits each event in order.
   *
   * @throws BadEventException before any visit, if the input is one JSON document and is damaged
   */
  public static void forEach(InputStream input, Consumer<Entry> visitor) throws IOException {
    var bytes = new BufferedInputStream(input);
    var file =
        new EventFileReader(new BufferedReader(new InputStreamReader(bytes, charsetOf(bytes))));
    file.firstEntries().forEach(visitor);
    for (Entry entry = file.nextLine(); entry != null; entry = file.nextLine()) {
      visitor.accept(entry);
    }
  }

  /** Detects UTF-16 by its byte order mark, or by a zero byte in the first ASCII character. */
  private static Charset charsetOf(BufferedInputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
      return UTF_16LE;
    }
    return (first == 0xFE && second == 0xFF) || (first == 0 && second > 0) ? UTF_16BE : UTF_8;
  }

  /** Reads enough to tell JSON lines from a single document, and returns the events read so far. */
  private List<Entry> firstEntries() throws IOException {
    List<Entry> lines = new ArrayList<>();
    var document = new StringBuilder();
    int lineOfDocument = 1;
    for (Entry entry = nextLine(); entry != null; entry = nextLine()) {
      lines.add(entry);
      if (lines.size() == 1 && holdsObject(entry)) {
        return lines;
      }
      document.append("\n".repeat(entry.line() - lineOfDocument)).append(entry.json());
      lineOfDocument = entry.line();
      if (document.length() > MessageLimits.MAX_BATCH_BYTES) {
        return asLines(
            lines,
            "a JSON document may have %s MB. Write one event on each line."
                .formatted(MessageLimits.MAX_BATCH_BYTES >> 20));
      }
    }
    return valuesOf(document.toString(), lines);
  }

  private static List<Entry> valuesOf(String document, List<Entry> lines) throws IOException {
    List<Entry> values = new ArrayList<>();
    JsonParser parser = EventJsonParser.SYNTAX.createParser(document);
    try {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        boolean outerBracket =
            token == JsonToken.END_ARRAY
                || (token == JsonToken.START_ARRAY
                    && parser.getParsingContext().getNestingDepth() == 1);
        if (!outerBracket) {
          JsonLocation start = parser.currentTokenLocation();
          parser.skipChildren().finishToken();
          int end = (int) parser.currentLocation().getCharOffset();
          values.add(
              new Entry(start.getLineNr(), document.substring((int) start.getCharOffset(), end)));
        }
      }
      return values;
    } catch (IOException e) {
      return asLines(
          lines,
          "line " + parser.currentLocation().getLineNr() + ": " + EventJsonParser.explain(e));
    } finally {
      parser.close();
    }
  }

  /** Input that does not parse as a document may be JSON lines whose first line is malformed. */
  private static List<Entry> asLines(List<Entry> lines, String error) {
    if (lines.stream().noneMatch(EventFileReader::holdsObject)) {
      throw new BadEventException(error);
    }
    return lines;
  }

  private static boolean holdsObject(Entry entry) {
    return entry.json().startsWith("{") && entry.json().endsWith("}");
  }

  /**
   * The next non-blank line. An overlong one is cut just past the limit, so it is refused later.
   */
  private @Nullable Entry nextLine() throws IOException {
    var content = new StringBuilder();
    while (true) {
      int c = text.read();
      boolean restOfBreak = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c >= 0 && c != '\n' && c != '\r') {
        boolean mark = c == BYTE_ORDER_MARK && content.isEmpty();
        if (!mark && content.length() <= MessageLimits.MAX_BATCH_BYTES) {
          content.append((char) c);
        }
      } else if (!restOfBreak) {
        line++;
        String json = content.toString().stripTrailing();
        if (!json.isEmpty() || c < 0) {
          return json.isEmpty() ? null : new Entry(line, json);
        }
        content.setLength(0);
      }
    }
  }
}
