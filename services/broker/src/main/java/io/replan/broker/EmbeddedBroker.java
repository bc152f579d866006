package io.replan.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** A single-node KRaft cluster on the loopback address, which keeps its data in one folder. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";
  private static final int MEGABYTE = 1 << 20;

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /** Starts a broker on a free port. */
  public static EmbeddedBroker start(Path folder) {
    return start(folder, LoopbackPorts.free());
  }

  /** Returns once the broker takes requests. A folder that was used before keeps its topics. */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** Starts a broker with some of Kafka's settings changed. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> changes) {
    String logs = folder.toAbsolutePath().toString();
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(logs);
    }
    Map<String, Object> settings = settings(logs, port);
    settings.putAll(changes);
    var server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, port);
  }

  /** The address that clients bootstrap from. */
  public String hosts() {
    return LoopbackPorts.LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static void format(String logs) {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setDirectories(List.of(logs))
          .setMetadataLogDirectory(logs)
          .setControllerListenerName(CONTROLLER)
          .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IllegalStateException(
          "Cannot prepare " + logs + " for Kafka: " + e.getMessage(), e);
    }
  }

  private static Map<String, Object> settings(String logs, int port) {
    String clients = "PLAINTEXT://" + LoopbackPorts.LOOPBACK + ":" + port;
    String quorum = LoopbackPorts.LOOPBACK + ":" + LoopbackPorts.free();
    Map<String, Object> settings = new HashMap<>();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", NODE);
    settings.put("log.dirs", logs);
    settings.put("listeners", clients + "," + CONTROLLER + "://" + quorum);
    settings.put("advertised.listeners", clients);
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE + "@" + quorum);
    settings.put("auto.create.topics.enable", false);

    // One node: nothing to replicate to, and nobody to wait for.
    settings.put("offsets.topic.replication.factor", (short) 1);
    settings.put("offsets.topic.num.partitions", 1);
    settings.put("transaction.state.log.replication.factor", (short) 1);
    settings.put("transaction.state.log.min.isr", 1);
    settings.put("transaction.state.log.num.partitions", 1);
    settings.put("group.initial.rebalance.delay.ms", 0);
    settings.put("broker.heartbeat.interval.ms", 500);
    settings.put("broker.session.timeout.ms", 6000);

    // A service that was off for months must still know how far it had read.
    settings.put("offsets.retention.minutes", (int) Duration.ofDays(3650).toMinutes());
    settings.put("log.retention.ms", Duration.ofDays(30).toMillis());

    // A small footprint, in memory and on disk.
    settings.put("log.cleaner.dedupe.buffer.size", 16L * MEGABYTE);
    settings.put("log.index.size.max.bytes", MEGABYTE);
    settings.put("log.segment.bytes", 128 * MEGABYTE);
    settings.put("offsets.topic.segment.bytes", 16 * MEGABYTE);
    settings.put("transaction.state.log.segment.bytes", 16 * MEGABYTE);
    settings.put("num.network.threads", 2);
    settings.put("num.io.threads", 4);
    settings.put("background.threads", 2);
    return settings;
  }
}
