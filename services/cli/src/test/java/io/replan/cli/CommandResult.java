package io.replan.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A command that has run in this process, with what it printed. */
public record CommandResult(int status, String out, String err) {
  public static CommandResult of(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Replan.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new CommandResult(status, out.toString(), err.toString());
  }

  public static Path example(String name) {
    return Path.of(System.getProperty("replan.root"), "examples", name);
  }

  public JsonNode json() throws JsonProcessingException {
    return new ObjectMapper().readTree(out);
  }

  public List<JsonNode> jsonLines() throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }

  /** A field of each JSON line on a topic. */
  public List<String> on(String topic, String field) throws IOException {
    return jsonLines().stream()
        .filter(line -> line.get("topic").asText().equals(topic))
        .map(line -> line.path(field).asText())
        .toList();
  }
}
