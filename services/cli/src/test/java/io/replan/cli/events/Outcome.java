package io.replan.cli.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.replan.cli.Replan;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a command did, run in this process. */
record Outcome(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("replan.root"));
  static final Path TWO_DC = ROOT.resolve("examples/two-dc");
  static final Path EVENTS = ROOT.resolve("examples/two-dc-events.jsonl");

  static Outcome of(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Replan.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  List<JsonNode> lines() {
    try {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A field of each line on a topic. */
  List<String> on(String topic, String field) {
    return lines().stream()
        .filter(line -> line.get("topic").asText().equals(topic))
        .map(line -> line.path(field).asText())
        .toList();
  }
}
