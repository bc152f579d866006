package io.replan.engine;

import io.replan.core.network.KeywordEnum;
import io.replan.core.plan.Solver;
import io.replan.engine.cluster.AbandonedTransactionAborter;
import io.replan.engine.cluster.BrokerHealthCheck;
import io.replan.engine.cluster.ConsumerGroupProgress;
import io.replan.engine.cluster.InputCatchUp;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicCreator;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.solving.SolveJobConsumer;
import io.replan.engine.state.ChangelogReader;
import io.replan.engine.topology.TopologyContext;
import io.replan.engine.topology.TopologyFactory;
import io.replan.wire.WireFormat;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the service without its web server: topology, solver worker and read side. */
public final class Engine implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

  /** The states that health checks report. */
  private enum HealthState implements KeywordEnum {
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
  private final BrokerHealthCheck healthCheck;
  private final ChangelogReader changelogReader;
  private final Optional<SolveJobConsumer> worker;
  private final InputCatchUp catchUp;
  private final KafkaStreams streams;
  private volatile boolean closed;

  private Engine(EngineSettings settings, Solver solver, Deque<Runnable> closers) {
    this.settings = settings;
    this.closers = closers;
    Clock clock = Clock.systemUTC();
    var names = new TopicNames(settings.prefix());
    var clients = new KafkaClientFactory(settings.client());
    WireFormat format = settings.format();
    format.register();

    Admin admin = clients.admin();
    closers.push(() -> admin.close(Duration.ZERO));
    int partitions =
        new TopicCreator(admin, names, settings.replication()).create(settings.partitions());
    healthCheck = new BrokerHealthCheck(admin);
    closers.push(healthCheck::close);
    var progress = new ConsumerGroupProgress(clients, admin, names);
    closers.push(progress::close);
    catchUp = new InputCatchUp(progress);
    closers.push(catchUp::close);
    closers.push(new AbandonedTransactionAborter(admin, names)::close);

    changelogReader = new ChangelogReader(clients, names, partitions, networks::update);
    closers.push(changelogReader::close);

    streams =
        new KafkaStreams(
            TopologyFactory.topology(
                new TopologyContext(names, format, settings.clockwork(), progress, catchUp::done)),
            StreamsConfigFactory.of(settings, clients, names));
    closers.push(
        () ->
            streams.close(new KafkaStreams.CloseOptions().timeout(CLOSE_TIMEOUT).leaveGroup(true)));
    streams.setUncaughtExceptionHandler(new StreamThreadRestartPolicy(clock));
    streams.setStateListener(
        (state, former) -> {
          if (state == KafkaStreams.State.RUNNING) {
            catchUp.start(this::assignedPartitions);
          } else {
            catchUp.reset();
          }
        });
    streams.start();

    worker =
        settings.solverThreads() == 0
            ? Optional.empty()
            : Optional.of(
                new SolveJobConsumer(clients, names, solver, settings.solverThreads(), clock));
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

  /** False once the engine cannot recover without a restart. Waiting for Kafka counts as live. */
  public boolean live() {
    HealthState health = healthState();
    return health != HealthState.FAILED && health != HealthState.STOPPED;
  }

  /**
   * Whether it is processing events, has read those that were waiting, and its views are current.
   */
  public boolean ready() {
    return healthState() == HealthState.RUNNING;
  }

  /** The health state as one word, such as {@code rebalancing}. */
  public String state() {
    return healthState().keyword();
  }

  /** Commits what is done and hands its networks, and any solve under way, to other instances. */
  @Override
  public synchronized void close() {
    closed = true;
    runAll(closers);
  }

  private HealthState healthState() {
    KafkaStreams.State state = streams.state();
    if (closed) {
      return HealthState.STOPPED;
    }
    if (state.hasStartedOrFinishedShuttingDown()
        || !changelogReader.alive()
        || !worker.map(SolveJobConsumer::alive).orElse(true)) {
      return HealthState.FAILED;
    }
    if (!healthCheck.reachable()) {
      return HealthState.DISCONNECTED;
    }
    if (state != KafkaStreams.State.RUNNING) {
      return HealthState.REBALANCING;
    }
    return changelogReader.caughtUp() && catchUp.done()
        ? HealthState.RUNNING
        : HealthState.CATCHING_UP;
  }

  private Collection<TopicPartition> assignedPartitions() {
    return streams.metadataForLocalThreads().stream()
        .flatMap(thread -> thread.activeTasks().stream())
        .flatMap(task -> task.topicPartitions().stream())
        .toList();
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
