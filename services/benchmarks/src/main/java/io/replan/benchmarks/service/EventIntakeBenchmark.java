package io.replan.benchmarks.service;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.desk.ClockMode;
import io.replan.core.plan.Snapshot;
import io.replan.wire.Submission;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * From the first send to the last commit, for rounds of Avro events. The contenders take turns, so
 * that a machine whose speed drifts is fair to all. The producer and the broker share this process,
 * so CPU times include theirs.
 */
public final class EventIntakeBenchmark implements Benchmark {
  private static final int ROUND = 100_000;
  private static final int TURNS = 5;
  private static final int ROUNDS_OF_HISTORY = 18;
  private static final int FIRST_ROUNDS = 3;
  private static final int WARMING_ROUNDS = 10;
  private static final double LEVEL = 1.25;

  private final Random random = new Random(1);

  /** A network with an installation of its own, whose stores hold no other's history. */
  private static final class Feed implements AutoCloseable {
    private final StockAdjustmentWorkload room;
    private final EmbeddedService service;
    private int rounds;

    Feed(StockAdjustmentWorkload room) throws IOException {
      this.room = room;
      service = EmbeddedService.start(ClockMode.EVENTS);
      service.publish(room.tables());
    }

    void takeIn(List<StockAdjustmentWorkload.Adjustment> round) {
      rounds++;
      List<Submission> events =
          Stream.concat(
                  round.stream().map(StockAdjustmentWorkload.Adjustment::event),
                  Stream.of(room.marker("round-" + rounds)))
              .toList();
      service.engine().sender().submit(events).join();
      service.await(room.name(), books -> books.disruptions().size() == rounds);
    }

    void requireCounted() {
      double stock =
          service.await(room.name(), books -> true).stocks().stream()
              .mapToDouble(Snapshot.OnHand::quantity)
              .sum();
      if (stock != (double) rounds * ROUND) {
        throw new IllegalStateException(
            "Of " + rounds * ROUND + " events, " + stock + " were counted.");
      }
    }

    @Override
    public void close() throws IOException {
      service.close();
    }
  }

  private final class Contender {
    private final StockAdjustmentWorkload room;
    private final Consumer<List<StockAdjustmentWorkload.Adjustment>> work;
    private final List<TimedResult<Boolean>> times = new ArrayList<>();

    Contender(
        StockAdjustmentWorkload room,
        Consumer<List<StockAdjustmentWorkload.Adjustment>> work,
        int roundsBefore) {
      this.room = room;
      this.work = work;
      for (int i = 0; i < roundsBefore; i++) {
        work.accept(room.adjustments(ROUND, random));
      }
    }

    void takeTurn() {
      List<StockAdjustmentWorkload.Adjustment> round = room.adjustments(ROUND, random);
      times.add(
          TimedResult.of(
              () -> {
                work.accept(round);
                return true;
              }));
    }

    TimedResult<Boolean> median() {
      return TimedResult.median(times);
    }
  }

  @Override
  public List<BenchmarkResult> run() throws Exception {
    try (var large = new Feed(new StockAdjustmentWorkload("large", 100_000));
        var small = new Feed(new StockAdjustmentWorkload("small", 1_000));
        var busy = new Feed(new StockAdjustmentWorkload("busy", 1_000));
        var count =
            new BareCount(large.service.broker().hosts(), large.service.folder().resolve("bare"))) {
      var bare = new Contender(large.room, count::count, WARMING_ROUNDS);
      var old = new Contender(busy.room, busy::takeIn, ROUNDS_OF_HISTORY);
      var wide = new Contender(large.room, large::takeIn, FIRST_ROUNDS);
      var young = new Contender(small.room, small::takeIn, FIRST_ROUNDS);
      for (int turn = 0; turn < TURNS; turn++) {
        List.of(bare, wide, young, old).forEach(Contender::takeTurn);
      }
      List.of(large, small, busy).forEach(Feed::requireCounted);
      return List.of(
          share(wide.median(), bare.median()),
          growth("An event among 100,000 positions", wide.median(), "Among 1,000", young.median()),
          growth(
              "An event after 2 million others",
              old.median(),
              "After half a million",
              young.median()));
    }
  }

  private static BenchmarkResult share(TimedResult<Boolean> replan, TimedResult<Boolean> bare) {
    double share = bare.seconds() / replan.seconds();
    return new BenchmarkResult(
        "Event intake, 100,000 positions",
        rate(replan),
        "A bare count: " + rate(bare),
        String.format(Locale.ROOT, "%.2f of the rate", share),
        "At least half",
        share >= 0.5);
  }

  private static BenchmarkResult growth(
      String work, TimedResult<Boolean> cost, String baseline, TimedResult<Boolean> usual) {
    double ratio = cost.cpuSeconds() / usual.cpuSeconds();
    return new BenchmarkResult(
        work,
        cpu(cost),
        baseline + ": " + cpu(usual),
        String.format(Locale.ROOT, "%.2f times the CPU", ratio),
        "At most " + LEVEL,
        ratio <= LEVEL);
  }

  private static String rate(TimedResult<Boolean> round) {
    return String.format(Locale.ROOT, "%,.0f a second (%s)", ROUND / round.seconds(), cpu(round));
  }

  private static String cpu(TimedResult<Boolean> round) {
    return String.format(Locale.ROOT, "CPU %.0f us each", round.cpuSeconds() * 1e6 / ROUND);
  }
}
