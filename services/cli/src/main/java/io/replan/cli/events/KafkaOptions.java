package io.replan.cli.events;

import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that talks to a running service through Kafka. */
public final class KafkaOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOSTS",
      description = "The cluster, as host:port,... (" + ClientSettings.DEFAULT_HOSTS + ").")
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

  /** The client settings, once the cluster has answered to them. It need have no topics yet. */
  public ClientSettings answeringClient() throws InterruptedException {
    return reach(List.of()).client();
  }

  /** The cluster, once it has answered and shown that it has these topics. */
  Cluster reach(List<Topic> needed) throws InterruptedException {
    var cluster = new Cluster(ClientSettings.load(hosts, properties, System.getenv()), prefix);
    cluster.require(needed);
    return cluster;
  }
}
