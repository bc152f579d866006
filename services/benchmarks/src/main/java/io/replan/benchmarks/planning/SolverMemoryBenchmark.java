package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.ProcessMemory;
import io.replan.core.plan.Problem;
import io.replan.optimizer.Optimizer;
import java.util.List;
import java.util.Locale;

/** Resident memory over 5,000 solves. One in fifty calls on SCIP, whose memory is native. */
public final class SolverMemoryBenchmark implements Benchmark {
  private static final int SOLVES = 5000;
  private static final int WARM_UP_SOLVES = 1000;
  private static final int BETWEEN_SEARCHES = 50;
  private static final double MAX_GROWTH = 1.1;

  @Override
  public List<BenchmarkResult> run() {
    Problem rounded = BenchmarkProblems.first(BenchmarkProblems.example("two-dc"), 6, 0.001);
    Problem searched = BenchmarkProblems.first(BenchmarkProblems.example("furniture"), 3, 0);
    Optimizer optimizer = new Optimizer();
    double settled = 0;
    for (int solve = 1; solve <= SOLVES; solve++) {
      optimizer.solve(solve % BETWEEN_SEARCHES == 0 ? searched : rounded);
      settled = solve == WARM_UP_SOLVES ? ProcessMemory.resident() : settled;
    }
    double last = ProcessMemory.resident();
    return List.of(
        new BenchmarkResult(
            "Resident memory after 5,000 solves",
            String.format(Locale.ROOT, "%.0f MB", last),
            String.format(Locale.ROOT, "%.0f MB after 1,000", settled),
            String.format(Locale.ROOT, "%.2f times", last / settled),
            "At most 1.1 times",
            last <= MAX_GROWTH * settled));
  }
}
