package io.replan.benchmarks.service;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import io.replan.tables.format.TableDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Closes one plant of {@code three-echelon} after another on the wall clock, while a thousand stock
 * movements a second arrive for the same network. The baseline solves the same problems afterwards.
 * Both have a time limit of 2 s, which keeps the run short.
 */
public final class DisruptionLatencyBenchmark implements Benchmark {
  private static final int WARM_UP = 3;
  private static final int DISRUPTIONS = 20;
  private static final int BEAT_MILLIS = 50;
  private static final double ALLOWED_SECONDS = 3;

  private record Trial(Instant sent, Books.Solved solved) {}

  private final Random random = new Random(1);

  @Override
  public List<BenchmarkResult> run() throws Exception {
    Tables tables = startingToday();
    Network network = tables.network();
    List<Trial> trials = new ArrayList<>();
    List<Double> waits = new ArrayList<>();
    try (var service = EmbeddedService.start(Clockwork.WALL);
        var arrivals = new RevisionArrivalTimes(service.broker().hosts())) {
      service.publish(tables);
      ScheduledExecutorService load = Executors.newSingleThreadScheduledExecutor();
      var unused =
          load.scheduleAtFixedRate(
              () -> moveStock(service, network), 0, BEAT_MILLIS, TimeUnit.MILLISECONDS);
      try {
        for (int i = 0; i < WARM_UP + DISRUPTIONS; i++) {
          trials.add(disrupt(service, network, i));
          // A random pause, so that disruptions arrive at any point between timer ticks or during a
          // solve.
          Thread.sleep(1000 + random.nextInt(1000));
        }
      } finally {
        load.shutdownNow();
      }
      for (Trial trial : trials.subList(WARM_UP, trials.size())) {
        Instant arrived = arrivals.of(trial.solved().revision());
        waits.add(Duration.between(trial.sent(), arrived).toMillis() / 1000.0);
      }
    }
    var optimizer = new Optimizer();
    List<Double> solves =
        trials.stream()
            .map(
                trial ->
                    TimedResult.of(() -> optimizer.solve(trial.solved().request().problem(network)))
                        .seconds())
            .toList();
    double wait = percentile95(waits);
    double solve = percentile95(solves.subList(WARM_UP, solves.size()));
    return List.of(
        new BenchmarkResult(
            "A disruption to its orders, 95th percentile, at 1,000 events a second",
            seconds(wait),
            "The solve alone: " + seconds(solve),
            seconds(wait - solve) + " more",
            "At most 3 s more",
            wait - solve <= ALLOWED_SECONDS));
  }

  private static Trial disrupt(EmbeddedService service, Network network, int number) {
    LocalDate today = network.settings().start();
    var fire =
        new Disruption(
            "fire",
            new SiteId("F" + (1 + number % 3)),
            null,
            null,
            today,
            today.plusDays(4 + number % 5),
            0,
            0,
            1,
            1);
    Instant sent = Instant.now();
    service.engine().sender().send(network.name(), List.of(event(new Fact.Disrupted(fire)))).join();
    Predicate<Books.Solved> knows =
        solved -> solved.request().snapshot().disruptions().contains(fire);
    Books books = service.await(network.name(), seen -> seen.latest().filter(knows).isPresent());
    return new Trial(sent, books.previous().filter(knows).or(books::latest).orElseThrow());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A producer does not wait for each batch.
  private void moveStock(EmbeddedService service, Network network) {
    List<Event> movements = new ArrayList<>();
    while (movements.size() < BEAT_MILLIS) {
      Position position = network.stocks().get(random.nextInt(network.stocks().size())).position();
      movements.add(event(new Fact.Adjusted(position, random.nextBoolean() ? 1 : -1)));
    }
    service.engine().sender().send(network.name(), movements);
  }

  private static Event event(Fact fact) {
    return new Event(UUID.randomUUID().toString(), Instant.now(), fact);
  }

  private static Tables startingToday() throws IOException {
    Map<String, String> texts = new HashMap<>();
    for (TableDefinition table : TableDefinition.ALL) {
      Path file = Path.of("examples/three-echelon", table.name() + ".csv");
      if (Files.exists(file)) {
        texts.put(
            table.name(),
            Files.readString(file).replaceAll("(?m)^start,.*$", "start,\ntime_limit_seconds,2"));
      }
    }
    return NetworkReader.readCsv("three-echelon", texts, Clock.systemUTC()).tables();
  }

  private static double percentile95(List<Double> values) {
    return values.stream().sorted().toList().get((int) Math.ceil(0.95 * values.size()) - 1);
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.2f s", value);
  }
}
