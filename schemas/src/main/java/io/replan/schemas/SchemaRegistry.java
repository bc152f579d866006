package io.replan.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.replan.schemas.SchemaRegistryHttpClient.RegistryResponse;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A client for a registry with Confluent's API, such as Confluent's own, Karapace or Apicurio's
 * {@code ccompat}. Schemas and ids are cached. Thread-safe.
 */
public final class SchemaRegistry {
  private static final String URL = "schema.registry.url";
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";

  /** The client properties that are read here. They have the names that Confluent's serdes use. */
  public static final Set<String> PROPERTIES = Set.of(URL, USER_INFO, TOKEN);

  private record Subject(String name, Schema schema) {}

  private final SchemaRegistryHttpClient http;
  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
  private final Map<Subject, Integer> ids = new ConcurrentHashMap<>();

  private SchemaRegistry(SchemaRegistryHttpClient http) {
    this.http = http;
  }

  /**
   * The registry that client properties name, if any. This sends no request.
   *
   * @throws IllegalArgumentException if a property is malformed
   */
  public static Optional<SchemaRegistry> configuredBy(Map<String, ?> properties) {
    return Optional.ofNullable(text(properties, URL))
        .map(
            urls ->
                new SchemaRegistryHttpClient(
                    urls, text(properties, USER_INFO), text(properties, TOKEN)))
        .map(SchemaRegistry::new);
  }

  /**
   * The schema with an id.
   *
   * @throws UnreadableMessageException if the registry says that there is no such Avro schema
   * @throws RegistryUnavailableException if it does not answer
   */
  public Schema schema(int id) {
    return schemas.computeIfAbsent(id, this::fetch);
  }

  /**
   * The id of a schema under a topic's subject, where it is registered if need be.
   *
   * @throws IllegalStateException if the registry refuses the schema
   * @throws RegistryUnavailableException if it does not answer
   */
  public int idOf(String topic, Schema schema) {
    return ids.computeIfAbsent(new Subject(topic + "-value", schema), this::register);
  }

  /** The addresses, without credentials. */
  @Override
  public String toString() {
    return http.toString();
  }

  private Schema fetch(int id) {
    if (id < 0) {
      throw new UnreadableMessageException(
          "the value begins with a zero byte, but no schema id follows.");
    }
    return parse(id, "/schemas/ids/" + id, new Schema.Parser(), new HashSet<>());
  }

  /** Parses the schema at a path, after those that it refers to. */
  private Schema parse(int id, String path, Schema.Parser parser, Set<String> visited) {
    RegistryResponse response = http.get(path);
    if (!response.found()) {
      throw new UnreadableMessageException("the schema registry has no schema with id " + id + ".");
    }
    if (!response.body().path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new UnreadableMessageException(
          "schema " + id + " in the registry is not an Avro schema. Send Avro or plain JSON.");
    }
    for (JsonNode reference : response.body().path("references")) {
      String version =
          pathOf(reference.path("subject").asText())
              + "/versions/"
              + reference.path("version").asInt();
      if (visited.add(version)) {
        parse(id, version, parser, visited);
      }
    }
    try {
      return parser.parse(response.body().path("schema").asText());
    } catch (RuntimeException e) {
      throw new UnreadableMessageException(
          "schema " + id + " in the registry is not valid Avro.", e);
    }
  }

  /** Looks the schema up before registering it, so read access is enough if it exists. */
  private int register(Subject subject) {
    // The generated classes add a hint for Java to each string, which the published schemas lack.
    String published =
        subject
            .schema()
            .toString()
            .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
            .replace(",\"avro.java.string\":\"String\"", "");
    JsonNode body = JsonNodeFactory.instance.objectNode().put("schema", published);
    RegistryResponse response = http.post(pathOf(subject.name()), body);
    if (!response.found()) {
      response = http.post(pathOf(subject.name()) + "/versions", body);
    }
    if (!response.found()) {
      throw new IllegalStateException(
          "The schema registry at %s refused the schema of %s: %s"
              .formatted(this, subject.name(), response.body().path("message").asText()));
    }
    return response.body().path("id").asInt();
  }

  private static String pathOf(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  private static @Nullable String text(Map<String, ?> properties, String name) {
    Object value = properties.get(name);
    return value == null || value.toString().isBlank() ? null : value.toString().strip();
  }
}
