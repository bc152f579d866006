package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.Figure;
import io.replan.benchmarks.Timed;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * A whole plan for a large example, against its bare relaxation on the fastest solver.
 *
 * @param maxTimeRatio the target: how many times the baseline's time the plan may take
 */
public record LargeExample(String name, int horizon, double gap, double maxTimeRatio)
    implements Benchmark {
  private static final int WARMING_DAYS = 20;

  @Override
  public List<Figure> run() {
    Trials.warmUp(Trials.first(Trials.example("three-echelon"), WARMING_DAYS, gap));
    Problem problem = Trials.first(Trials.example(name), horizon, gap);
    Timed<Plan> plan = Trials.planLarge(problem);
    Timed<Plain> fastest =
        Plain.forRelaxations().stream()
            .map(solver -> solver.time(problem))
            .min(Comparator.comparingDouble(Timed::cpuSeconds))
            .orElseThrow();
    double ratio = plan.cpuSeconds() / fastest.cpuSeconds();
    return List.of(
        new Figure(
            "`" + name + "`, " + horizon + " periods",
            Trials.describe(plan),
            "Relaxation on " + fastest.result() + " " + fastest,
            String.format(Locale.ROOT, "%.2f times the time", ratio),
            String.format(Locale.ROOT, "At most %.1f times, gap %.1f%%", maxTimeRatio, 100 * gap),
            ratio <= maxTimeRatio && plan.result().gap() <= gap));
  }
}
