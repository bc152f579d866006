package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.ReplanProcess;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker, two instances and a worker, each a process, under a steady load and one fault after
 * another. The property {@code replan.fault.rounds} repeats them in shuffled order.
 */
@DisabledOnOs(OS.WINDOWS)
class FaultsIT {
  private static final int ROUNDS = Integer.getInteger("replan.fault.rounds", 1);

  private interface Fault {
    void strike() throws Exception;
  }

  @TempDir Path folder;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final Map<String, List<String>> recoveries = new LinkedHashMap<>();
  private BrokerProcess broker;
  private List<ServeInstance> instances;
  private ReplanProcess worker;
  private SteadyEventLoad traffic;
  private OutputTopicReader published;
  private ConsumerGroupInspector groups;
  private ProcessFreezer signals;
  private int crashes;

  @BeforeEach
  void startEverything() throws IOException {
    signals = opened(new ProcessFreezer());
    broker = opened(new BrokerProcess(folder));
    groups = opened(new ConsumerGroupInspector(broker.hosts()));
    startWorker();
    instances =
        Stream.of("a", "b")
            .map(name -> opened(new ServeInstance(folder.resolve(name), broker.hosts())))
            .toList();
    instances.parallelStream().forEach(ServeInstance::start);
    published = opened(new OutputTopicReader(broker.hosts(), "read_committed"));
    traffic = opened(new SteadyEventLoad(broker.hosts()));
    until(() -> published.allPlannedAfter(Instant.EPOCH));
  }

  @AfterEach
  void stopEverything() throws Exception {
    for (AutoCloseable part : open) {
      part.close();
    }
  }

  @Test
  void noEventIsLostAndNoOrderIsDoubled() throws Exception {
    List<Fault> faults =
        new ArrayList<>(
            List.of(
                this::crashTheSolver,
                this::killTheWorkerMidSolve,
                this::killMidWindow,
                this::killMidPublishAndLoseTheDisk,
                this::pausePastTheSession,
                this::killTheBroker));
    var random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      for (Fault fault : faults) {
        fault.strike();
      }
      Collections.shuffle(faults, random);
    }
    recoveries.forEach(
        (fault, times) -> System.out.println(fault + ": all planned again after " + times));

    traffic.close();
    for (ServeInstance instance : instances) {
      for (String shop : SteadyEventLoad.SHOPS) {
        patiently()
            .untilAsserted(() -> assertThat(instance.washersAt(shop)).isEqualTo(traffic.washers()));
      }
    }
    instances.parallelStream().forEach(instance -> instance.process().close());
    published.readToTheEnd();
    published.assertEachOrderVersionIsPublishedOnce();
    published.assertEachRevisionIsWhole();
    assertThat(published.all(DeadLetter.class)).isEmpty();
    assertThat(published.failedRevisions()).as("one for each solver crash").isEqualTo(crashes);
    try (var careless = new OutputTopicReader(broker.hosts(), "read_uncommitted")) {
      careless.readToTheEnd();
      assertThat(careless.all(OrderMessage.class))
          .as("with those that were aborted")
          .hasSizeGreaterThan(published.all(OrderMessage.class).size());
    }
    System.out.printf(
        "%d events, %d revisions and %d order messages were checked.%n",
        3 * SteadyEventLoad.SHOPS.size() * traffic.washers(),
        published.all(PlanMessage.class).size(),
        published.all(OrderMessage.class).size());
  }

  private void crashTheSolver() {
    ProcessHandle solver = solverStuckInASolve();
    Instant struck = Instant.now();
    solver.destroyForcibly();
    crashes++;
    until(() -> published.failedRevisions() >= crashes);
    recover("A solver crashes", struck);
    assertThat(worker.handle().isAlive()).isTrue();
  }

  private void killTheWorkerMidSolve() throws IOException {
    ProcessHandle solver = solverStuckInASolve();
    Instant struck = Instant.now();
    worker.kill();
    signals.thaw(solver);
    startWorker();
    recover("The worker is killed mid-solve, and replaced", struck);
    assertThat(solver.onExit()).as("its orphan").succeedsWithin(ReplanProcess.PATIENCE);
  }

  private void killMidWindow() throws IOException {
    ServeInstance victim = withDesks();
    int before = traffic.washers();
    Instant opened = Instant.now();
    until(() -> published.allPlannedAfter(opened));
    // Events come ten times a second, so every window has some that no plan has seen.
    assertThat(traffic.washers()).isGreaterThan(before);
    Instant struck = Instant.now();
    victim.process().kill();
    assertThat(victim.process().awaitExit()).isEqualTo(137);
    var restart = CompletableFuture.runAsync(victim::start);
    recover("An instance is killed mid-window, and restarted", struck);
    restart.join();
  }

  private void killMidPublishAndLoseTheDisk() throws IOException {
    ServeInstance victim = withDesks();
    String transactions = groups.transactionalId(victim);
    patiently()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> frozenMidPublish(victim, transactions));
    Instant struck = Instant.now();
    victim.process().kill();
    recover("An instance is killed mid-publish, and stays away", struck);

    victim.deleteState();
    Instant restarted = Instant.now();
    victim.start();
    until(() -> groups.member(victim).isPresent());
    recover("An instance starts without its state folder", restarted);
  }

  private void pausePastTheSession() throws IOException {
    ServeInstance victim = withDesks();
    Instant struck = Instant.now();
    signals.freeze(victim.process().handle());
    until(() -> groups.member(victim).isEmpty());
    recover("An instance is paused past its session", struck);
    signals.thaw(victim.process().handle());
    until(() -> groups.member(victim).isPresent() && victim.probe("ready") == 200);
  }

  private void killTheBroker() throws IOException {
    broker.close();
    for (ServeInstance instance : instances) {
      until(() -> instance.probe("ready") == 503);
      assertThat(instance.probe("live")).isEqualTo(200);
    }
    Instant restarted = Instant.now();
    broker.start();
    recover("The broker was killed, and is started again", restarted);
  }

  /** The pause lets a commit that was already on its way arrive. */
  private boolean frozenMidPublish(ServeInstance victim, String transactions)
      throws InterruptedException {
    if (!groups.publishing(transactions)) {
      return false;
    }
    signals.freeze(victim.process().handle());
    Thread.sleep(300);
    boolean caught = groups.publishing(transactions);
    if (!caught) {
      signals.thaw(victim.process().handle());
    }
    return caught;
  }

  /** The worker has one solver. Once every shop is waiting, it has been given a problem. */
  private ProcessHandle solverStuckInASolve() {
    ProcessHandle solver = worker.handle().children().findAny().orElseThrow();
    signals.freeze(solver);
    patiently()
        .during(Duration.ofSeconds(1))
        .until(() -> SteadyEventLoad.SHOPS.stream().allMatch(instances.get(0)::solving));
    return solver;
  }

  private ServeInstance withDesks() throws IOException {
    until(
        () ->
            groups.ownsInboxPartition(instances.get(0))
                || groups.ownsInboxPartition(instances.get(1)));
    instances = List.of(instances.get(1), instances.get(0));
    return instances.get(groups.ownsInboxPartition(instances.get(0)) ? 0 : 1);
  }

  private void recover(String fault, Instant struck) {
    Instant settled = Instant.now();
    until(() -> published.allPlannedAfter(settled));
    double seconds = Duration.between(struck, Instant.now()).toMillis() / 1000.0;
    recoveries.computeIfAbsent(fault, first -> new ArrayList<>()).add("%.0f s".formatted(seconds));
  }

  private void startWorker() throws IOException {
    ReplanProcess started =
        ReplanProcess.start(folder, "worker", "--kafka", broker.hosts(), "--solver-threads", "1");
    open.push(
        () -> {
          started.handle().children().forEach(ProcessHandle::destroyForcibly);
          started.kill();
        });
    worker = started;
  }

  private <T extends AutoCloseable> T opened(T part) {
    open.push(part);
    return part;
  }

  private static void until(Callable<Boolean> condition) {
    patiently().until(condition);
  }

  private static ConditionFactory patiently() {
    return Awaitility.await()
        .atMost(ReplanProcess.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(200));
  }
}
