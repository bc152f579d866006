package io.replan.cli.serve;

import static java.util.Objects.requireNonNullElse;

import io.replan.broker.LoopbackPorts;
import io.replan.cli.events.KafkaOptions;
import io.replan.cli.options.FlagChecks;
import io.replan.schemas.SchemaVersions;
import io.replan.tables.BadInputException;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.access.LoopbackHosts;
import io.replan.web.access.UserAccounts;
import io.replan.wire.ClientSettings;
import io.replan.wire.WireFormat;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs the service. */
public final class ServiceOptions {
  private static final String DEFAULT_DATA_DIR = "replan-data";
  private static final int DEFAULT_KAFKA_PORT = 9092;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--output-format",
      paramLabel = "avro|json",
      description = "How orders, alerts and plans are published (avro).")
  private WireFormat.Encoding encoding = WireFormat.Encoding.AVRO;

  @Option(
      names = "--schema-version",
      paramLabel = "N",
      description = "The version of Avro output without a registry (1). Upgrade consumers first.")
  private int schemaVersion = SchemaVersions.FIRST;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description =
          "Where the broker's topics and the local state are kept (serve: "
              + DEFAULT_DATA_DIR
              + ").")
  private @Nullable Path dataDir;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to serve HTTP on (${DEFAULT-VALUE}). Beyond loopback it needs --users or --oidc.")
  private String host = LoopbackPorts.LOOPBACK;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port (${DEFAULT-VALUE}); 0 takes a free one.")
  private int port = 8080;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The embedded broker's port (" + DEFAULT_KAFKA_PORT + "); 0 takes a free one.")
  private @Nullable Integer kafkaPort;

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Who may sign in, as lines of: name roles token.")
  private @Nullable Path users;

  @Option(
      names = "--oidc",
      paramLabel = "URL",
      description = "An OpenID Connect issuer. REPLAN_OIDC_SECRET holds the client's secret.")
  private @Nullable URI issuer;

  @Option(
      names = "--oidc-client",
      paramLabel = "ID",
      description = "Replan's client id there, and the audience of tokens (${DEFAULT-VALUE}).")
  private String oidcClient = "replan";

  @Mixin private ScaleOptions scale = new ScaleOptions();

  public boolean hasDataDir() {
    return dataDir != null;
  }

  public void useDataDir(Path folder) {
    dataDir = folder;
  }

  public Path dataDir() {
    return requireNonNullElse(dataDir, Path.of(DEFAULT_DATA_DIR));
  }

  /** The Kafka client settings. If they name no cluster, the embedded broker is used. */
  ClientSettings client() {
    return kafka.client();
  }

  WireFormat.Encoding encoding() {
    return encoding;
  }

  int schemaVersion() {
    return schemaVersion;
  }

  ScaleOptions scale() {
    return scale;
  }

  String host() {
    return host.replace("[", "").replace("]", "");
  }

  String prefix() {
    return kafka.prefix();
  }

  AuthenticationSettings access() {
    if (issuer != null
        && (issuer.getHost() == null || !String.valueOf(issuer.getScheme()).matches("https?"))) {
      throw new BadInputException("--oidc must be an http or https address, not " + issuer + ".");
    }
    return new AuthenticationSettings(
        users == null ? UserAccounts.NONE : UserAccounts.read(users),
        issuer == null ? null : new AuthenticationSettings.Provider(issuer, oidcClient));
  }

  /** Refuses flags that cannot work, before anything is started or written. */
  void check() {
    scale.check();
    try {
      SchemaVersions.check(schemaVersion);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--schema-version: " + e.getMessage(), e);
    }
    if (access().disabled() && !LoopbackHosts.includes(host)) {
      throw new BadInputException(
          "--host "
              + host
              + " is not a loopback address. With no authentication, anyone who could reach it could place orders. Give --users or --oidc.");
    }
    boolean embedded = !client().namesCluster();
    if (!embedded && kafkaPort != null) {
      throw new BadInputException(
          "--kafka-port is for the embedded broker, which --kafka replaces. Give only one of them.");
    }
    kafka.check();
    FlagChecks.checkPort("--port", port);
    FlagChecks.checkPort("--kafka-port", wantedKafkaPort());
    if (embedded && port != 0 && port == wantedKafkaPort()) {
      throw new BadInputException(
          "--port and --kafka-port are both " + port + ". They must differ.");
    }
  }

  int freeHttpPort() {
    return free("--port", host(), port);
  }

  int freeKafkaPort() {
    return free("--kafka-port", LoopbackPorts.LOOPBACK, wantedKafkaPort());
  }

  private int wantedKafkaPort() {
    return requireNonNullElse(kafkaPort, DEFAULT_KAFKA_PORT);
  }

  private static int free(String flag, String host, int port) {
    try {
      return LoopbackPorts.probe(host, port);
    } catch (IOException e) {
      throw new IllegalStateException(
          "Cannot listen on port %d of %s: %s. Choose another with %s."
              .formatted(port, host, e.getMessage(), flag),
          e);
    }
  }
}
