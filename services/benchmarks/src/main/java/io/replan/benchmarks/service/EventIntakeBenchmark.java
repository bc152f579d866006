package io.replan.benchmarks.service;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.plan.Snapshot;
import io.replan.wire.Submission;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Measures event intake, from the first send to the last commit, and checks that the cost of an
 * event grows neither with the network nor with its history. The three networks take turns, so that
 * drift in the machine's speed affects all alike. CPU times include the producer and the broker.
 */
public final class EventIntakeBenchmark implements Benchmark {
  private static final int EVENTS_PER_ROUND = 100_000;
  private static final int TIMED_ROUNDS = 5;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int LONG_HISTORY_ROUNDS = 18;
  private static final double MAX_CPU_RATIO = 1.25;

  private final Random random = new Random(1);

  /**
   * A network with its own broker and engine, so that its stores hold no other network's history.
   */
  private final class MeasuredNetwork implements AutoCloseable {
    private final StockAdjustmentWorkload workload;
    private final EmbeddedService service;
    private final List<TimedResult<Books>> times = new ArrayList<>();
    private int rounds;

    MeasuredNetwork(String name, int positions) throws IOException {
      workload = new StockAdjustmentWorkload(name, positions);
      service = EmbeddedService.start(Clockwork.EVENTS);
      service.publish(workload.tables());
    }

    void warmUp(int count) {
      for (int i = 0; i < count; i++) {
        sendRound();
      }
    }

    void timeRound() {
      times.add(sendRound());
    }

    TimedResult<Books> median() {
      return TimedResult.median(times);
    }

    void requireAllCounted() {
      double stock =
          service.await(workload.name(), books -> true).stocks().stream()
              .mapToDouble(Snapshot.OnHand::quantity)
              .sum();
      if (stock != (double) rounds * EVENTS_PER_ROUND) {
        throw new IllegalStateException(
            "Of " + rounds * EVENTS_PER_ROUND + " events, " + stock + " were counted.");
      }
    }

    @Override
    public void close() throws IOException {
      service.close();
    }

    private TimedResult<Books> sendRound() {
      rounds++;
      List<Submission> events = new ArrayList<>(workload.adjustments(EVENTS_PER_ROUND, random));
      events.add(workload.marker("round-" + rounds));
      return TimedResult.of(
          () -> {
            service.engine().sender().submit(events).join();
            return service.await(workload.name(), books -> books.disruptions().size() == rounds);
          });
    }
  }

  @Override
  public List<BenchmarkResult> run() throws Exception {
    try (var large = new MeasuredNetwork("large", 100_000);
        var small = new MeasuredNetwork("small", 1_000);
        var busy = new MeasuredNetwork("busy", 1_000)) {
      busy.warmUp(LONG_HISTORY_ROUNDS);
      large.warmUp(WARM_UP_ROUNDS);
      small.warmUp(WARM_UP_ROUNDS);
      List<MeasuredNetwork> all = List.of(large, small, busy);
      for (int round = 0; round < TIMED_ROUNDS; round++) {
        all.forEach(MeasuredNetwork::timeRound);
      }
      all.forEach(MeasuredNetwork::requireAllCounted);
      return List.of(
          compare("Intake among 100,000 positions", large.median(), "Among 1,000", small.median()),
          compare(
              "Intake after 2 million events",
              busy.median(),
              "After half a million",
              small.median()));
    }
  }

  private static BenchmarkResult compare(
      String work, TimedResult<?> round, String baseline, TimedResult<?> baselineRound) {
    double ratio = round.cpuSeconds() / baselineRound.cpuSeconds();
    return new BenchmarkResult(
        work,
        describe(round),
        baseline + ": " + describe(baselineRound),
        String.format(Locale.ROOT, "%.2f times the CPU", ratio),
        "At most " + MAX_CPU_RATIO,
        ratio <= MAX_CPU_RATIO);
  }

  private static String describe(TimedResult<?> round) {
    return String.format(
        Locale.ROOT,
        "%,.0f a second (CPU %.0f us each)",
        EVENTS_PER_ROUND / round.seconds(),
        round.cpuSeconds() * 1e6 / EVENTS_PER_ROUND);
  }
}
