package io.replan.benchmarks.runner;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.ProcessMemory;
import io.replan.benchmarks.design.StockPositioningBenchmark;
import io.replan.benchmarks.forecast.ForecastBenchmark;
import io.replan.benchmarks.planning.ExplanationBenchmark;
import io.replan.benchmarks.planning.ItemScalingBenchmark;
import io.replan.benchmarks.planning.LargeExampleBenchmark;
import io.replan.benchmarks.planning.ShortHorizonBenchmark;
import io.replan.benchmarks.planning.SolverMemoryBenchmark;
import io.replan.benchmarks.service.DisruptionLatencyBenchmark;
import io.replan.benchmarks.service.EventIntakeBenchmark;
import io.replan.core.network.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Prints a Markdown table. Each benchmark runs in its own process, so that peak memory is measured
 * separately.
 */
public final class BenchmarkRunner {
  private static final String HERE = "--here";
  private static final List<String> JVM_FLAGS = List.of("-XX:+UseSerialGC", "-Xmx7g");

  private BenchmarkRunner() {}

  private static Map<String, Supplier<Benchmark>> all() {
    Map<String, Supplier<Benchmark>> all = new LinkedHashMap<>();
    all.put("short-horizon", ShortHorizonBenchmark::new);
    all.put("long-horizon", () -> new LargeExampleBenchmark("three-echelon", 180, 0.001, 1.5));
    all.put("loads", () -> new LargeExampleBenchmark("hub-and-spoke", 52, 0.01, 2));
    all.put("items", () -> new ItemScalingBenchmark(Objective.ACCOUNTING));
    all.put("items-ongoing", () -> new ItemScalingBenchmark(Objective.ONGOING));
    all.put("explaining", ExplanationBenchmark::new);
    all.put("memory", SolverMemoryBenchmark::new);
    all.put("positioning", StockPositioningBenchmark::new);
    all.put("forecast", ForecastBenchmark::new);
    all.put("intake", EventIntakeBenchmark::new);
    all.put("disruption", DisruptionLatencyBenchmark::new);
    return all;
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Supplier<Benchmark>> all = all();
    List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
    if (names.size() == 2 && names.get(0).equals(HERE)) {
      Objects.requireNonNull(all.get(names.get(1))).get().run().forEach(BenchmarkRunner::print);
      System.exit(0);
    }
    if (!all.keySet().containsAll(names)) {
      System.out.println("The benchmarks are: " + String.join(" ", all.keySet()));
      System.exit(names.equals(List.of("--list")) ? 0 : 2);
    }
    System.out.println("| Work | Replan | Baseline | Ratio | Target | Met | Peak memory |");
    System.out.println("|---|---|---|---|---|---|---|");
    boolean completed = true;
    for (String name : names) {
      completed &= runInChildProcess(name);
    }
    System.exit(completed ? 0 : 1);
  }

  private static boolean runInChildProcess(String name) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_FLAGS);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            BenchmarkRunner.class.getName(),
            HERE,
            name));
    return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
  }

  private static void print(BenchmarkResult figure) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %s | %s | %.0f MB |%n",
        figure.work(),
        figure.replan(),
        figure.baseline(),
        figure.ratio(),
        figure.target(),
        figure.met() ? "yes" : "no",
        ProcessMemory.peak());
  }
}
