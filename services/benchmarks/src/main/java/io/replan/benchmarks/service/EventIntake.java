package io.replan.benchmarks.service;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.Figure;
import io.replan.benchmarks.Timed;
import io.replan.core.desk.Clockwork;
import io.replan.core.plan.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * From the first send to the last commit, for rounds of Avro events. The producer and the broker
 * share this process, so CPU times include theirs.
 */
public final class EventIntake implements Benchmark {
  private static final int ROUND = 100_000;
  private static final double LEVEL = 1.25;

  private final Random random = new Random(1);
  private final Stockroom small = new Stockroom("small", 1_000);
  private final Stockroom large = new Stockroom("large", 100_000);
  private final Map<Stockroom, Integer> rounds = new HashMap<>();

  @Override
  public List<Figure> run() throws Exception {
    try (var service = Installation.start(Clockwork.EVENTS)) {
      Timed<Boolean> bare;
      try (var count = new BareCount(service.broker().hosts(), service.folder().resolve("bare"))) {
        bare = medianOfLastThree(10, large, count::count);
      }
      service.publish(small.tables());
      service.publish(large.tables());
      Timed<Boolean> young = medianOfLastThree(7, small, round -> takeIn(service, small, round));
      Timed<Boolean> wide = medianOfLastThree(7, large, round -> takeIn(service, large, round));
      Timed<Boolean> old = medianOfLastThree(14, small, round -> takeIn(service, small, round));
      rounds.forEach((room, count) -> requireCounted(service, room, count));

      double share = bare.seconds() / wide.seconds();
      return List.of(
          new Figure(
              "Event intake, 100,000 positions",
              rate(wide),
              "A bare count: " + rate(bare),
              String.format(Locale.ROOT, "%.2f of the rate", share),
              "At least half",
              share >= 0.5),
          growth("An event among 100,000 positions", wide, "Among 1,000", young),
          growth("An event after 2 million others", old, "After half a million", young));
    }
  }

  private Timed<Boolean> medianOfLastThree(
      int count, Stockroom room, Consumer<List<Stockroom.Adjustment>> work) {
    List<Timed<Boolean>> times = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Stockroom.Adjustment> round = room.adjustments(ROUND, random);
      times.add(
          Timed.of(
              () -> {
                work.accept(round);
                return true;
              }));
    }
    return times.stream()
        .skip(count - 3L)
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(1);
  }

  private void takeIn(Installation service, Stockroom room, List<Stockroom.Adjustment> round) {
    int number = rounds.merge(room, 1, Integer::sum);
    service
        .engine()
        .sender()
        .submit(
            Stream.concat(
                    round.stream().map(Stockroom.Adjustment::event),
                    Stream.of(room.marker("round-" + number)))
                .toList())
        .join();
    service.await(room.name(), books -> books.disruptions().size() == number);
  }

  private static void requireCounted(Installation service, Stockroom room, int rounds) {
    double stock =
        service.await(room.name(), books -> true).stocks().stream()
            .mapToDouble(Snapshot.OnHand::quantity)
            .sum();
    if (stock != (double) rounds * ROUND) {
      throw new IllegalStateException(
          "Of " + rounds * ROUND + " events, " + stock + " were counted.");
    }
  }

  private static Figure growth(
      String work, Timed<Boolean> cost, String baseline, Timed<Boolean> usual) {
    double ratio = cost.cpuSeconds() / usual.cpuSeconds();
    return new Figure(
        work,
        cpu(cost),
        baseline + ": " + cpu(usual),
        String.format(Locale.ROOT, "%.2f times the CPU", ratio),
        "At most " + LEVEL,
        ratio <= LEVEL);
  }

  private static String rate(Timed<Boolean> round) {
    return String.format(Locale.ROOT, "%,.0f a second (%s)", ROUND / round.seconds(), cpu(round));
  }

  private static String cpu(Timed<Boolean> round) {
    return String.format(Locale.ROOT, "CPU %.0f us each", round.cpuSeconds() * 1e6 / ROUND);
  }
}
