package io.replan.cli.events;

import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.wire.ClientSettings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that locate the Kafka cluster and the service's topics. */
public final class KafkaOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOSTS",
      description =
          "Your own cluster, as host:port,... Without it, the broker that serve and demo start ("
              + ClientSettings.DEFAULT_HOSTS
              + ").")
  private @Nullable String hosts;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS, SASL and a schema registry.")
  private @Nullable Path properties;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "What topic names begin with (${DEFAULT-VALUE}).")
  private String prefix = Topic.DEFAULT_PREFIX;

  public String prefix() {
    return prefix;
  }

  /** From the flags, the file and the environment. */
  public ClientSettings client() {
    return ClientSettings.load(hosts, properties, System.getenv());
  }

  /** Rejects a prefix that would make invalid topic names. */
  public void check() {
    if (!prefix.matches("[\\w-][\\w.-]{0,99}")) {
      throw new BadInputException(
          "--topic-prefix \""
              + prefix
              + "\" must be 1 to 100 letters, digits, dots, hyphens or underscores.");
    }
  }

  /**
   * Checks that the cluster answers, and returns the client settings. The topics need not exist
   * yet.
   */
  public ClientSettings answeringClient() throws InterruptedException {
    return reach(List.of()).client();
  }

  /** Checks that the cluster answers and has these topics. */
  ClusterConnection reach(List<Topic> needed) throws InterruptedException {
    check();
    var cluster = new ClusterConnection(client(), prefix);
    cluster.require(needed);
    return cluster;
  }
}
