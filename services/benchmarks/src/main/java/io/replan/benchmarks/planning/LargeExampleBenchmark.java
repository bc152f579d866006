package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Times a complete plan for a large example against its LP relaxation on the fastest solver.
 *
 * @param maxTimeRatio the target: how many times the baseline's time the plan may take
 */
public record LargeExampleBenchmark(String name, int horizon, double gap, double maxTimeRatio)
    implements Benchmark {
  private static final int WARM_UP_DAYS = 20;

  @Override
  public List<BenchmarkResult> run() {
    BenchmarkProblems.warmUp(
        BenchmarkProblems.first(BenchmarkProblems.example("three-echelon"), WARM_UP_DAYS, gap));
    Problem problem = BenchmarkProblems.first(BenchmarkProblems.example(name), horizon, gap);
    TimedResult<Plan> plan = BenchmarkProblems.planLarge(problem);
    TimedResult<BaselineSolver> fastest =
        BaselineSolver.forRelaxations().stream()
            .map(solver -> solver.time(problem))
            .min(Comparator.comparingDouble(TimedResult::cpuSeconds))
            .orElseThrow();
    double ratio = plan.cpuSeconds() / fastest.cpuSeconds();
    return List.of(
        new BenchmarkResult(
            "`" + name + "`, " + horizon + " periods",
            BenchmarkProblems.describe(plan),
            "Relaxation on " + fastest.result() + " " + fastest,
            String.format(Locale.ROOT, "%.2f times the time", ratio),
            String.format(Locale.ROOT, "At most %.1f times, gap %.1f%%", maxTimeRatio, 100 * gap),
            ratio <= maxTimeRatio && plan.result().gap() <= gap));
  }
}
