package io.replan.cli.serve;

import io.replan.broker.EmbeddedBroker;
import io.replan.cli.worker.SolverCommand;
import io.replan.core.desk.ClockMode;
import io.replan.engine.Engine;
import io.replan.engine.EngineSettings;
import io.replan.engine.isolation.SolverProcesses;
import io.replan.schemas.Topic;
import io.replan.tables.Tables;
import io.replan.web.DemoDisruptionHook;
import io.replan.web.WebDependencies;
import io.replan.web.WebServer;
import io.replan.web.messages.RecentMessages;
import io.replan.web.messages.RecentMessagesConsumer;
import io.replan.wire.ClientSettings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * The running service. Closing it, SIGINT and SIGTERM all stop the web server, then the engine,
 * then the broker, so that each part can finish its work on the next.
 */
public final class RunningService implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RunningService.class.getName());
  private static final Duration CLUSTER_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration PUBLICATION_TIMEOUT = Duration.ofMinutes(5);
  private static final Duration NOT_READY_WARNING_INTERVAL = Duration.ofSeconds(30);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final DemoDisruptionHook mischief = new DemoDisruptionHook();
  private final ShutdownStack parts;
  private final String hosts;
  private final String prefix;
  private final Path stateFolder;
  private final Engine engine;
  private final URI address;

  private RunningService(ShutdownStack parts, ServiceOptions options, ClockMode clockwork)
      throws InterruptedException {
    this.parts = parts;
    prefix = options.prefix();
    DataFolder folder = parts.open(() -> DataFolder.lock(options.dataDir()));
    int port = options.freeHttpPort();
    ClientSettings client = options.client();
    if (!client.namesCluster()) {
      client =
          client.withHosts(
              parts
                  .open(() -> EmbeddedBroker.start(folder.broker(), options.freeKafkaPort()))
                  .hosts());
    }
    hosts = client.hosts();
    KafkaClusterInfo cluster = KafkaClusterInfo.ask(client, CLUSTER_TIMEOUT);
    stateFolder = folder.stateFor(cluster.id(), prefix);
    EngineSettings settings =
        options
            .scale()
            .over(
                EngineSettings.of(client, stateFolder)
                    .withEncoding(options.encoding())
                    .withPrefix(prefix)
                    .withReplication(cluster.replication())
                    .withClockwork(clockwork));
    SolverProcesses solver = parts.open(SolverCommand::children);
    if (settings.solverThreads() > 0) {
      solver.warmUp();
    }
    engine = parts.open(() -> Engine.start(settings, solver));
    RecentMessages journal =
        parts
            .open(() -> RecentMessagesConsumer.start(settings.client(), prefix, settings.format()))
            .messages();
    var wiring = new WebDependencies(engine, journal, solver, options.access(), mischief);
    address = parts.open(() -> WebServer.start(wiring, options.host(), port)).address();
  }

  /**
   * Returns once HTTP answers, which may be before the engine is {@link #awaitReady ready}.
   *
   * @param used what is to be closed after the service is, even if it is stopped while it starts
   */
  public static RunningService start(
      ServiceOptions options, ClockMode clockwork, AutoCloseable... used)
      throws InterruptedException {
    options.check();
    var parts = new ShutdownStack();
    Stream.of(used).forEach(parts::closeLast);
    Runtime.getRuntime().addShutdownHook(new Thread(parts::close, "replan-stop"));
    try {
      return new RunningService(parts, options, clockwork);
    } catch (RuntimeException | InterruptedException e) {
      parts.close();
      throw e;
    }
  }

  /** Where the dashboard is. */
  public URI address() {
    return address;
  }

  /** The address that Kafka clients bootstrap from. */
  public String hosts() {
    return hosts;
  }

  /** What topic names begin with. */
  public String prefix() {
    return prefix;
  }

  public Engine engine() {
    return engine;
  }

  /** Gives the dashboard a button that causes a disruption, and shows what this says of it. */
  public void offerDisruptions(Supplier<String> cause) {
    mischief.register(cause);
  }

  Path stateFolder() {
    return stateFolder;
  }

  /** Waits for as long as restoring the state takes. */
  public void awaitReady() throws InterruptedException {
    while (!await(engine::ready, NOT_READY_WARNING_INTERVAL)) {
      LOG.warning("Not ready yet: the engine is " + engine.state());
    }
  }

  /** Sends master data, and waits until it is in force. */
  public void publish(Tables tables) throws InterruptedException {
    engine.sender().publish(tables).join();
    BooleanSupplier inForce =
        () ->
            engine
                .networks()
                .find(tables.name())
                .filter(view -> view.tables().equals(tables))
                .isPresent();
    if (!await(inForce, PUBLICATION_TIMEOUT)) {
      throw new IllegalStateException(
          "The network \"%s\" was sent but has not come into force. If it was refused, %s has the reason."
              .formatted(tables.name(), Topic.DEAD_LETTERS.under(prefix)));
    }
  }

  /** Has something that uses the service closed before the service is. */
  public void closeFirst(AutoCloseable user) {
    parts.closeFirst(user);
  }

  /** Returns when the service is told to stop, and throws if the engine dies first. */
  public void awaitStop() throws InterruptedException {
    while (!parts.awaitClosing(Duration.ofSeconds(1))) {
      requireLive();
    }
  }

  @Override
  public void close() {
    parts.close();
  }

  private boolean await(BooleanSupplier condition, Duration patience) throws InterruptedException {
    long started = System.nanoTime();
    while (!condition.getAsBoolean()) {
      requireLive();
      if (parts.awaitClosing(POLL_INTERVAL)) {
        throw ShutdownStack.stopped();
      }
      if (System.nanoTime() - started > patience.toNanos()) {
        return false;
      }
    }
    return true;
  }

  private void requireLive() {
    if (!engine.live() && !parts.isClosing()) {
      throw new IllegalStateException(
          "The engine has failed (" + engine.state() + "). The log above has the cause.");
    }
  }
}
