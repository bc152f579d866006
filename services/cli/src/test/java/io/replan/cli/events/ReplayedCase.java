package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A folder of the test resources with a {@code network} and an {@code events.jsonl}, replayed with
 * or without changes to its events.
 */
public final class ReplayedCase {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final List<ObjectNode> events = new ArrayList<>();
  private List<JsonNode> messages = List.of();

  public ReplayedCase(String name) throws IOException {
    folder = Path.of(System.getProperty("replan.root"), "services/cli/src/test/resources", name);
    for (String line : Files.readAllLines(folder.resolve("events.jsonl"))) {
      events.add((ObjectNode) JSON.readTree(line));
    }
  }

  /** Adds fields, given as JSON with single quotes, to the event with this id. */
  public ReplayedCase with(String id, String fields) throws IOException {
    events.get(indexOf(id)).setAll(parse(fields));
    return this;
  }

  public ReplayedCase without(String id) {
    events.remove(indexOf(id));
    return this;
  }

  /** Inserts an event after the one with this id. */
  public ReplayedCase after(String id, String event) throws IOException {
    events.add(indexOf(id) + 1, parse(event));
    return this;
  }

  public ReplayedCase run() throws IOException {
    Path file = Files.createTempFile("events", ".jsonl");
    try {
      Files.write(file, events.stream().map(Object::toString).toList());
      CommandResult result = CommandResult.of("replay", folder.resolve("network"), file);
      messages = result.jsonLines();
      assertThat(result.on("dead-letters", "reason")).isEmpty();
      assertThat(result.on("plans", "solved")).isNotEmpty().containsOnly("true");
      return this;
    } finally {
      Files.delete(file);
    }
  }

  /** Each release, as its id and quantity. */
  public List<String> releases() {
    return orders()
        .filter(order -> order.get("action").asText().equals("release"))
        .map(order -> order.get("id").asText() + " " + order.get("quantity"))
        .toList();
  }

  /** Each message on an order, as its action, status and quantity. */
  public List<String> history(String id) {
    return field(
        id,
        order ->
            order.get("action").asText()
                + " "
                + order.get("status").asText()
                + " "
                + order.get("quantity"));
  }

  public List<String> field(String id, Function<JsonNode, String> form) {
    return orders().filter(order -> order.get("id").asText().equals(id)).map(form).toList();
  }

  /** The messages of the alerts of these kinds that were raised. */
  public List<String> alerts(String... kinds) {
    return raised(kinds).map(alert -> alert.get("message").asText()).toList();
  }

  public Stream<JsonNode> raised(String... kinds) {
    return messages.stream()
        .filter(
            message ->
                message.path("state").asText().equals("raised")
                    && List.of(kinds).contains(message.get("kind").asText()));
  }

  public Stream<JsonNode> orders() {
    return messages.stream().filter(message -> message.has("action"));
  }

  private int indexOf(String id) {
    return events.stream().map(event -> event.get("id").asText()).toList().indexOf(id);
  }

  private static ObjectNode parse(String singleQuoted) throws IOException {
    return (ObjectNode) JSON.readTree(singleQuoted.replace('\'', '"'));
  }
}
