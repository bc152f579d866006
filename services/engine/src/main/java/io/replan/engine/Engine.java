package io.replan.engine;

import io.replan.core.network.Keyword;
import io.replan.core.plan.Solver;
import io.replan.engine.cluster.AbandonedTransactions;
import io.replan.engine.cluster.Clients;
import io.replan.engine.cluster.Contact;
import io.replan.engine.cluster.GroupProgress;
import io.replan.engine.cluster.Names;
import io.replan.engine.cluster.Topics;
import io.replan.engine.solving.Worker;
import io.replan.engine.state.Follower;
import io.replan.engine.topology.Setup;
import io.replan.engine.topology.Wiring;
import io.replan.wire.WireFormat;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the service without its web server: topology, solver worker and read side. */
public final class Engine implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

  /** Where an engine stands. */
  private enum Condition implements Keyword {
    REBALANCING,
    CATCHING_UP,
    DISCONNECTED,
    RUNNING,
    FAILED,
    STOPPED
  }

  private final EngineSettings settings;
  private final Deque<Runnable> closers;
  private final NetworkViews networks = new NetworkViews();
  private final Sender sender;
  private final Contact contact;
  private final Follower follower;
  private final Optional<Worker> worker;
  private final KafkaStreams streams;
  private volatile boolean closed;

  private Engine(EngineSettings settings, Solver solver, Deque<Runnable> closers) {
    this.settings = settings;
    this.closers = closers;
    Clock clock = Clock.systemUTC();
    var names = new Names(settings.prefix());
    var clients = new Clients(settings.client());
    WireFormat format = settings.format();
    format.register();

    Admin admin = clients.admin();
    closers.push(() -> admin.close(Duration.ZERO));
    int partitions = new Topics(admin, names, settings.replication()).create(settings.partitions());
    contact = new Contact(admin);
    closers.push(contact::close);
    var progress = new GroupProgress(clients, admin, names);
    closers.push(progress::close);
    closers.push(new AbandonedTransactions(admin, names)::close);

    follower = new Follower(clients, names, partitions, networks::update);
    closers.push(follower::close);

    streams =
        new KafkaStreams(
            Wiring.topology(new Setup(names, format, settings.clockwork(), progress)),
            StreamsSettings.of(settings, clients, names));
    closers.push(
        () -> streams.close(new KafkaStreams.CloseOptions().timeout(CLOSE_TIMEOUT).leaveGroup(true)));
    streams.setUncaughtExceptionHandler(new Restarts(clock));
    streams.start();

    worker =
        settings.solverThreads() == 0
            ? Optional.empty()
            : Optional.of(new Worker(clients, names, solver, settings.solverThreads(), clock));
    worker.ifPresent(started -> closers.push(started::close));

    sender = Sender.open(settings.client(), settings.prefix());
    closers.push(sender::close);
  }

  /** Creates the topics that are missing and starts. It returns before it is {@link #ready}. */
  public static Engine start(EngineSettings settings, Solver solver) {
    Deque<Runnable> closers = new ArrayDeque<>();
    try {
      return new Engine(settings, solver, closers);
    } catch (RuntimeException e) {
      runAll(closers);
      throw e;
    }
  }

  public EngineSettings settings() {
    return settings;
  }

  /** The current metrics of Kafka Streams and its clients. */
  public Map<MetricName, ? extends Metric> metrics() {
    return streams.metrics();
  }

  public NetworkViews networks() {
    return networks;
  }

  public Sender sender() {
    return sender;
  }

  /** False once only a restart can help. An engine that waits for Kafka is live. */
  public boolean live() {
    Condition condition = healthState();
    return condition != Condition.FAILED && condition != Condition.STOPPED;
  }

  /** Whether it is processing events, and its views have caught up with what was committed. */
  public boolean ready() {
    return healthState() == Condition.RUNNING;
  }

  /** One word for health checks and logs, such as {@code rebalancing}. */
  public String state() {
    return healthState().keyword();
  }

  /** Commits what is done and hands its networks, and any solve under way, to other instances. */
  @Override
  public synchronized void close() {
    closed = true;
    runAll(closers);
  }

  private Condition healthState() {
    KafkaStreams.State state = streams.state();
    if (closed) {
      return Condition.STOPPED;
    }
    if (state.hasStartedOrFinishedShuttingDown()
        || !follower.alive()
        || !worker.map(Worker::alive).orElse(true)) {
      return Condition.FAILED;
    }
    if (!contact.reachable()) {
      return Condition.DISCONNECTED;
    }
    if (state != KafkaStreams.State.RUNNING) {
      return Condition.REBALANCING;
    }
    return follower.caughtUp() ? Condition.RUNNING : Condition.CATCHING_UP;
  }

  private static void runAll(Deque<Runnable> closers) {
    while (!closers.isEmpty()) {
      try {
        closers.pop().run();
      } catch (RuntimeException e) {
        LOG.warn("A part of the engine did not close cleanly", e);
      }
    }
  }
}
