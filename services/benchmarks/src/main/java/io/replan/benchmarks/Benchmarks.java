package io.replan.benchmarks;

import io.replan.benchmarks.design.LargePositioning;
import io.replan.benchmarks.planning.LargeExample;
import io.replan.benchmarks.planning.ManyItems;
import io.replan.benchmarks.planning.ManySolves;
import io.replan.benchmarks.planning.ShortHorizon;
import io.replan.benchmarks.service.DisruptionLatency;
import io.replan.benchmarks.service.EventIntake;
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

/** Prints a Markdown table. Each benchmark gets a process of its own, so that its memory is too. */
public final class Benchmarks {
  private static final String HERE = "--here";
  private static final List<String> JVM_FLAGS = List.of("-XX:+UseSerialGC", "-Xmx7g");

  private Benchmarks() {}

  private static Map<String, Supplier<Benchmark>> all() {
    Map<String, Supplier<Benchmark>> all = new LinkedHashMap<>();
    all.put("short-horizon", ShortHorizon::new);
    all.put("long-horizon", () -> new LargeExample("three-echelon", 180, 0.001, 1.5));
    all.put("loads", () -> new LargeExample("hub-and-spoke", 52, 0.01, 2));
    all.put("items", () -> new ManyItems(Objective.ACCOUNTING));
    all.put("items-ongoing", () -> new ManyItems(Objective.ONGOING));
    all.put("memory", ManySolves::new);
    all.put("positioning", LargePositioning::new);
    all.put("intake", EventIntake::new);
    all.put("disruption", DisruptionLatency::new);
    return all;
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Supplier<Benchmark>> all = all();
    List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
    if (names.size() == 2 && names.get(0).equals(HERE)) {
      Objects.requireNonNull(all.get(names.get(1))).get().run().forEach(Benchmarks::print);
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
      completed &= runApart(name);
    }
    System.exit(completed ? 0 : 1);
  }

  private static boolean runApart(String name) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_FLAGS);
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), Benchmarks.class.getName(), HERE, name));
    return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
  }

  private static void print(Figure figure) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %s | %s | %.0f MB |%n",
        figure.work(),
        figure.replan(),
        figure.baseline(),
        figure.ratio(),
        figure.target(),
        figure.met() ? "yes" : "no",
        Memory.peak());
  }
}
