package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.ProcessMemory;
import io.replan.benchmarks.TimedResult;
import io.replan.core.network.Objective;
import io.replan.core.plan.Plan;
import java.util.List;
import java.util.Locale;

/** Times a generated network of 2,000 items against one of 200. */
public final class ItemScalingBenchmark implements Benchmark {
  private static final int WEEKS = 26;
  private static final double GAP = 0.01;
  private static final double MAX_TIME_RATIO = 15;
  private static final double MAX_MEGABYTES = 8192;

  private final Objective objective;

  public ItemScalingBenchmark(Objective objective) {
    this.objective = objective;
  }

  @Override
  public List<BenchmarkResult> run() {
    // A warm-up: JIT compilation in the smaller solve would make the ratio look better.
    plan(200);
    TimedResult<Plan> few = plan(200);
    TimedResult<Plan> many = plan(2000);
    double ratio = many.cpuSeconds() / few.cpuSeconds();
    return List.of(
        new BenchmarkResult(
            "2,000 items, 20 sites, 26 weeks, `" + objective.keyword() + "`",
            BenchmarkProblems.describe(many),
            "200 items " + BenchmarkProblems.describe(few),
            String.format(Locale.ROOT, "%.1f times the time", ratio),
            "At most 15 times, gap 1%, 8 GB",
            ratio <= MAX_TIME_RATIO
                && many.result().gap() <= GAP
                && ProcessMemory.peak() <= MAX_MEGABYTES));
  }

  private TimedResult<Plan> plan(int items) {
    return BenchmarkProblems.planLarge(
        BenchmarkProblems.first(
            DistributionNetworkGenerator.network(items, 1), objective, WEEKS, GAP));
  }
}
