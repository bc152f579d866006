package io.replan.cli.serve;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Clockwork;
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
 * Starts and holds the broker, the engine and the web server. Closing it, SIGINT and SIGTERM all
 * stop the web server, then the engine, then the broker, so that each can finish while its
 * dependencies still run.
 */
public final class RunningService implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RunningService.class.getName());
  private static final Duration CLUSTER_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration PUBLICATION_TIMEOUT = Duration.ofMinutes(5);
  private static final Duration NOT_READY_WARNING_INTERVAL = Duration.ofSeconds(30);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final DemoDisruptionHook disruptionHook = new DemoDisruptionHook();
  private final ShutdownStack components;
  private final String hosts;
  private final String prefix;
  private final Path stateFolder;
  private final Engine engine;
  private final URI address;

  private RunningService(
      ShutdownStack components, ServiceOptions options, Clockwork clockMode, boolean logSolves)
      throws InterruptedException {
    this.components = components;
    prefix = options.prefix();
    DataFolder folder = components.open(() -> DataFolder.lock(options.dataDir()));
    int port = options.freeHttpPort();
    ClientSettings client = options.client();
    if (!client.namesCluster()) {
      client =
          client.withHosts(
              components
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
                    .withSchemaVersion(options.schemaVersion())
                    .withPrefix(prefix)
                    .withReplication(cluster.replication())
                    .withClockwork(clockMode));
    SolverProcesses solver = components.open(() -> SolverCommand.children(logSolves));
    if (settings.solverThreads() > 0) {
      solver.warmUp();
    }
    engine = components.open(() -> Engine.start(settings, solver));
    RecentMessages journal =
        components
            .open(() -> RecentMessagesConsumer.start(settings.client(), prefix, settings.format()))
            .messages();
    var dependencies =
        new WebDependencies(engine, journal, solver, options.access(), disruptionHook);
    address = components.open(() -> WebServer.start(dependencies, options.host(), port)).address();
  }

  /**
   * Returns once HTTP answers, which may be before the engine is {@link #awaitReady ready}.
   *
   * @param logSolves whether to log the report of each solve
   * @param used resources to close after the service, even if it is stopped while starting
   */
  public static RunningService start(
      ServiceOptions options, Clockwork clockMode, boolean logSolves, AutoCloseable... used)
      throws InterruptedException {
    options.check();
    var components = new ShutdownStack();
    Stream.of(used).forEach(components::closeLast);
    Runtime.getRuntime().addShutdownHook(new Thread(components::close, "replan-stop"));
    try {
      return new RunningService(components, options, clockMode, logSolves);
    } catch (RuntimeException | InterruptedException e) {
      components.close();
      throw e;
    }
  }

  /** The dashboard's address. */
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

  /**
   * Enables the dashboard's disruption button. The supplier causes a disruption and returns its
   * description.
   */
  public void offerDisruptions(Supplier<String> cause) {
    disruptionHook.register(cause);
  }

  Path stateFolder() {
    return stateFolder;
  }

  /** Waits, without a time limit, until the engine has restored its state. */
  public void awaitReady() throws InterruptedException {
    while (!await(engine::ready, NOT_READY_WARNING_INTERVAL)) {
      LOG.warning("Not ready yet: the engine is " + engine.state());
    }
  }

  /** Sends master data, and waits until the engine has adopted it. */
  public void publish(Tables tables) throws InterruptedException {
    engine.sender().publish(tables).join();
    BooleanSupplier adopted =
        () ->
            engine
                .networks()
                .find(tables.name())
                .filter(view -> view.tables().equals(tables))
                .isPresent();
    if (!await(adopted, PUBLICATION_TIMEOUT)) {
      throw new IllegalStateException(
          "The network \"%s\" was sent but has not come into force. If it was refused, %s has the reason."
              .formatted(tables.name(), Topic.DEAD_LETTERS.under(prefix)));
    }
  }

  /** Registers a user of the service, to be closed before the service. */
  public void closeFirst(AutoCloseable user) {
    components.closeFirst(user);
  }

  /** Returns when the service is told to stop, and throws if the engine dies first. */
  void awaitStop() throws InterruptedException {
    while (!components.awaitClosing(Duration.ofSeconds(1))) {
      requireLive();
    }
  }

  @Override
  public void close() {
    components.close();
  }

  private boolean await(BooleanSupplier condition, Duration timeout) throws InterruptedException {
    long started = System.nanoTime();
    while (!condition.getAsBoolean()) {
      requireLive();
      if (components.awaitClosing(POLL_INTERVAL)) {
        throw ShutdownStack.stopped();
      }
      if (System.nanoTime() - started > timeout.toNanos()) {
        return false;
      }
    }
    return true;
  }

  private void requireLive() {
    if (!engine.live() && !components.isClosing()) {
      throw new IllegalStateException(
          "The engine has failed (" + engine.state() + "). The log above has the cause.");
    }
  }
}
