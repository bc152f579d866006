package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.schemas.SchemaRegistry;
import io.replan.tables.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a cluster and its schema registry: any Kafka client property, from a file or the
 * environment. No message or text made here holds a property's value.
 */
public final class ClientSettings {
  /** Where the embedded broker listens unless told otherwise. */
  public static final String DEFAULT_HOSTS = "127.0.0.1:9092";

  private static final String HOSTS = "bootstrap.servers";
  private static final String JAAS = "sasl.jaas.config";
  private static final String VARIABLE = "REPLAN_KAFKA_";
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** The properties that exactly-once depends on, with the only value allowed for each. */
  private static final Map<String, String> FIXED =
      Map.of(
          "acks",
          "all",
          "enable.idempotence",
          "true",
          "isolation.level",
          "read_committed",
          "enable.auto.commit",
          "false",
          "processing.guarantee",
          "exactly_once_v2");

  /** The properties that Replan sets for each client, and that a user may not set. */
  private static final Set<String> RESERVED =
      Set.of(
          "application.id",
          "group.id",
          "transactional.id",
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer");

  private final Map<String, String> properties;
  private final Optional<SchemaRegistry> registry;

  private ClientSettings(Map<String, String> properties, Optional<SchemaRegistry> registry) {
    this.properties = properties;
    this.registry = registry;
  }

  /** A cluster with no security and no registry. */
  public static ClientSettings of(String hosts) {
    return new ClientSettings(Map.of(HOSTS, hosts), Optional.empty());
  }

  /**
   * Hosts win over the environment, and that over the file. {@code REPLAN_KAFKA_SASL_MECHANISM}
   * sets {@code sasl.mechanism}.
   *
   * @throws BadInputException if the file cannot be read or a property cannot work
   */
  public static ClientSettings load(
      @Nullable String hosts, @Nullable Path file, Map<String, String> environment) {
    Map<String, String> properties = file == null ? new HashMap<>() : read(file);
    environment.forEach(
        (name, value) -> {
          if (name.startsWith(VARIABLE)) {
            properties.put(
                name.substring(VARIABLE.length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                value);
          }
        });
    if (hosts != null) {
      properties.put(HOSTS, hosts);
    }
    properties.forEach(ClientSettings::check);
    properties.keySet().removeAll(FIXED.keySet());
    try {
      return new ClientSettings(properties, SchemaRegistry.configuredBy(properties));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("Kafka settings: " + e.getMessage(), e);
    }
  }

  /** Whether an address was given. If not, {@link #hosts} is the embedded broker's. */
  public boolean namesCluster() {
    return properties.containsKey(HOSTS);
  }

  public String hosts() {
    return properties.getOrDefault(HOSTS, DEFAULT_HOSTS);
  }

  public ClientSettings withHosts(String hosts) {
    Map<String, String> changed = new HashMap<>(properties);
    changed.put(HOSTS, hosts);
    return new ClientSettings(changed, registry);
  }

  /** The properties that every Kafka client starts from, in a map for the caller to add to. */
  public Map<String, Object> kafka() {
    Map<String, Object> client = new HashMap<>(properties);
    client.keySet().removeAll(SchemaRegistry.PROPERTIES);
    client.put(HOSTS, hosts());
    return client;
  }

  public Optional<SchemaRegistry> registry() {
    return registry;
  }

  @Override
  public String toString() {
    return hosts() + " with " + new TreeSet<>(properties.keySet());
  }

  private static Map<String, String> read(Path file) {
    var parsed = new Properties();
    try (var input = Files.newInputStream(file)) {
      byte[] bytes = input.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new BadInputException(file + ": a file of Kafka settings may have 1 MB.");
      }
      parsed.load(new StringReader(new String(bytes, UTF_8).replaceFirst("^\\x{FEFF}", "")));
    } catch (IOException e) {
      throw new BadInputException(file + ": there is no such file, or it cannot be read.", e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": a backslash must be written twice.", e);
    }
    Map<String, String> properties = new HashMap<>();
    for (String name : parsed.stringPropertyNames()) {
      if (!name.matches("[\\w.-]+")) {
        throw new BadInputException(
            file + ": each line must be name=value, in UTF-8. End a line with \\ to continue it.");
      }
      properties.put(name, parsed.getProperty(name).strip());
    }
    return properties;
  }

  private static void check(String name, String value) {
    if (RESERVED.contains(name)) {
      throw new BadInputException("Kafka settings: Replan sets " + name + " itself. Leave it out.");
    }
    if (FIXED.containsKey(name) && !value.equalsIgnoreCase(FIXED.get(name))) {
      throw new BadInputException(
          "Kafka settings: %s must be %s, or orders could be lost or doubled."
              .formatted(name, FIXED.get(name)));
    }
    if (name.equals(JAAS) && !value.startsWith("${")) {
      checkLogin(value);
    }
  }

  /** Replaces Kafka's error for a malformed login, because that may quote the password. */
  private static void checkLogin(String login) {
    try {
      JaasContext.loadClientContext(Map.of(JAAS, new Password(login)));
    } catch (IllegalArgumentException | KafkaException revealing) {
      throw new BadInputException(
          "Kafka settings: "
              + JAAS
              + " must be like: LOGIN_MODULE required username=\"NAME\" password=\"SECRET\";");
    }
  }
}
