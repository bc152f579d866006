package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.ReplanProcess;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * A broker, two {@code serve} instances and a solver worker, each in its own process, under a
 * steady load of events.
 */
final class FaultCluster implements AutoCloseable {
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private Path folder;
  private BrokerProcess broker;
  private List<ServeInstance> instances;
  private ReplanProcess worker;
  private SteadyEventLoad load;
  private OutputTopicReader output;
  private ConsumerGroupInspector groups;
  private ProcessFreezer freezer;
  private int expectedFailedRevisions;

  /** Returns when every shop has its first plan. */
  void start() throws IOException {
    folder = Files.createTempDirectory("replan-faults-");
    resources.push(this::deleteFolder);
    freezer = register(new ProcessFreezer());
    broker = register(new BrokerProcess(folder));
    groups = register(new ConsumerGroupInspector(broker.hosts()));
    startWorker();
    instances =
        Stream.of("a", "b")
            .map(name -> register(new ServeInstance(folder.resolve(name), broker.hosts())))
            .toList();
    instances.parallelStream().forEach(ServeInstance::start);
    output = register(new OutputTopicReader(broker.hosts(), "read_committed"));
    load = register(new SteadyEventLoad(broker.hosts()));
    await().until(() -> output.allPlannedAfter(Instant.EPOCH));
  }

  BrokerProcess broker() {
    return broker;
  }

  List<ServeInstance> instances() {
    return instances;
  }

  ReplanProcess worker() {
    return worker;
  }

  SteadyEventLoad load() {
    return load;
  }

  ConsumerGroupInspector groups() {
    return groups;
  }

  ProcessFreezer freezer() {
    return freezer;
  }

  void startWorker() throws IOException {
    ReplanProcess started =
        ReplanProcess.start(folder, "worker", "--kafka", broker.hosts(), "--solver-threads", "1");
    resources.push(
        () -> {
          started.handle().children().forEach(ProcessHandle::destroyForcibly);
          started.kill();
        });
    worker = started;
  }

  /**
   * Freezes the worker's only solver process. Once every shop is waiting, it has been given a job.
   */
  ProcessHandle freezeSolverMidSolve() {
    ProcessHandle solver = worker.handle().children().findAny().orElseThrow();
    freezer.freeze(solver);
    await()
        .during(Duration.ofSeconds(1))
        .until(() -> SteadyEventLoad.SHOPS.stream().allMatch(instances.get(0)::solving));
    return solver;
  }

  /** An instance that plans at least one shop. Successive calls alternate if both do. */
  ServeInstance planningInstance() throws IOException {
    await()
        .until(
            () ->
                groups.ownsInboxPartition(instances.get(0))
                    || groups.ownsInboxPartition(instances.get(1)));
    instances = List.of(instances.get(1), instances.get(0));
    return instances.get(groups.ownsInboxPartition(instances.get(0)) ? 0 : 1);
  }

  /** Waits for one more failed revision. Any that no test has waited for counts as an error. */
  void awaitFailedRevision() {
    expectedFailedRevisions++;
    await().until(() -> output.failedRevisions() >= expectedFailedRevisions);
  }

  void awaitNewPlans() {
    Instant now = Instant.now();
    await().until(() -> output.allPlannedAfter(now));
  }

  /** Waits until every shop has a new plan, and prints the time since the fault. */
  void awaitRecovery(String fault, Instant since) {
    awaitNewPlans();
    System.out.printf(
        "%s: recovered after %.0f s%n",
        fault, Duration.between(since, Instant.now()).toMillis() / 1000.0);
  }

  /** How many order messages have been written in transactions that were then aborted. */
  long abortedOrderMessages() {
    output.readToTheEnd();
    try (var uncommitted = new OutputTopicReader(broker.hosts(), "read_uncommitted")) {
      uncommitted.readToTheEnd();
      return uncommitted.ordersSkippedBy(output);
    }
  }

  /** Pauses the load, and checks every event and output message since the cluster started. */
  void assertNothingLostOrDoubled() {
    load.pause();
    for (ServeInstance instance : instances) {
      for (String shop : SteadyEventLoad.SHOPS) {
        await().untilAsserted(() -> assertThat(instance.washersAt(shop)).isEqualTo(load.washers()));
      }
    }
    // The last revision may be visible on some topics before others. A gap or duplicate is
    // permanent.
    await().untilAsserted(this::assertOutputConsistent);
    System.out.printf(
        "%d events, %d revisions and %d order messages were checked.%n",
        3 * SteadyEventLoad.SHOPS.size() * load.washers(),
        output.all(PlanMessage.class).size(),
        output.all(OrderMessage.class).size());
  }

  /** Stops both instances with SIGTERM, and checks the output once nothing can be added to it. */
  void stopInstancesAndCheckOutput() {
    instances.parallelStream().forEach(instance -> instance.process().close());
    assertOutputConsistent();
  }

  @Override
  public void close() throws Exception {
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  static ConditionFactory await() {
    return Awaitility.await()
        .atMost(ReplanProcess.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(200));
  }

  private void assertOutputConsistent() {
    output.readToTheEnd();
    output.assertEachOrderVersionIsPublishedOnce();
    output.assertEachRevisionIsWhole();
    assertThat(output.all(DeadLetter.class)).isEmpty();
    assertThat(output.failedRevisions()).as("failed revisions").isEqualTo(expectedFailedRevisions);
  }

  private <T extends AutoCloseable> T register(T resource) {
    resources.push(resource);
    return resource;
  }

  private void deleteFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
