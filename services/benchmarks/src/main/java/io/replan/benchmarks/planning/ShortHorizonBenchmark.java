package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Twenty days of {@code three-echelon}: the first plan, and revisions after a late shipment. */
public final class ShortHorizonBenchmark implements Benchmark {
  private static final int DAYS = 20;
  private static final double GAP = 0.001;
  private static final int REPEATS = 11;
  private static final int LATE_SHIPMENTS = 16;
  private static final int REPEATS_PER_REVISION = 3;
  private static final int FIRST_TARGET = 8;
  private static final int REVISION_TARGET = 20;

  @Override
  public List<BenchmarkResult> run() {
    Problem first = BenchmarkProblems.first(BenchmarkProblems.example("three-echelon"), DAYS, GAP);
    List<Problem> revisions =
        IntStream.rangeClosed(1, LATE_SHIPMENTS)
            .mapToObj(seed -> LateShipmentProblem.after(first, seed, daysRunBefore(seed)))
            .toList();
    BenchmarkProblems.warmUp(first);
    BenchmarkProblems.warmUp(revisions.get(0));
    List<BenchmarkResult> figures = new ArrayList<>();
    figures.add(firstPlan(first));
    List<TimeComparison> comparisons =
        revisions.stream().map(late -> TimeComparison.of(late, REPEATS_PER_REVISION)).toList();
    figures.add(
        summarise("The same, after one late shipment: mean of " + comparisons.size(), comparisons));
    List<TimeComparison> moving = comparisons.stream().filter(TimeComparison::movesOrders).toList();
    if (!moving.isEmpty()) {
      figures.add(summarise("The " + moving.size() + " of them that move orders", moving));
    }
    return figures;
  }

  private static int daysRunBefore(int seed) {
    return 3 + seed % 5;
  }

  private static BenchmarkResult firstPlan(Problem problem) {
    TimeComparison comparison = TimeComparison.of(problem, REPEATS);
    List<TimedResult<BaselineSolver>> highsTimes =
        IntStream.range(0, REPEATS)
            .mapToObj(turn -> BaselineSolver.HIGHS_MIP.time(problem))
            .toList();
    return figure(
        "`three-echelon`, 20 days",
        BenchmarkProblems.describe(comparison.plan()),
        "SCIP " + comparison.scip() + "; HiGHS " + TimedResult.median(highsTimes),
        comparison.ratio(),
        FIRST_TARGET,
        comparison.gap());
  }

  private static BenchmarkResult summarise(String work, List<TimeComparison> comparisons) {
    double replan = mean(comparisons, comparison -> comparison.plan().cpuSeconds());
    double scip = mean(comparisons, comparison -> comparison.scip().cpuSeconds());
    double worst = comparisons.stream().mapToDouble(TimeComparison::gap).max().orElseThrow();
    return figure(
        work,
        String.format(
            Locale.ROOT,
            "CPU %.2f s, gap %.3f%% and at worst %.4f%%; %d miss the ratio, the slowest at %.1f",
            replan,
            100 * mean(comparisons, TimeComparison::gap),
            100 * worst,
            comparisons.stream().filter(comparison -> comparison.ratio() < REVISION_TARGET).count(),
            comparisons.stream().mapToDouble(TimeComparison::ratio).min().orElseThrow()),
        String.format(Locale.ROOT, "SCIP CPU %.2f s", scip),
        scip / replan,
        REVISION_TARGET,
        worst);
  }

  private static BenchmarkResult figure(
      String work, String replan, String baseline, double ratio, int target, double gap) {
    return new BenchmarkResult(
        work,
        replan,
        baseline,
        String.format(Locale.ROOT, "%.1f times faster", ratio),
        target + " times faster than SCIP, gap 0.1%",
        ratio >= target && gap <= GAP);
  }

  private static double mean(
      List<TimeComparison> comparisons, ToDoubleFunction<TimeComparison> measure) {
    return comparisons.stream().mapToDouble(measure).average().orElseThrow();
  }

  /** The median times of Replan and SCIP on one problem. */
  private record TimeComparison(
      Problem problem, TimedResult<Plan> plan, TimedResult<BaselineSolver> scip) {
    /** The two solvers alternate, so that drift in the machine's speed affects both alike. */
    static TimeComparison of(Problem problem, int turns) {
      List<TimedResult<BaselineSolver>> scipTimes = new ArrayList<>();
      List<TimedResult<Plan>> plans = new ArrayList<>();
      for (int turn = 0; turn < turns; turn++) {
        scipTimes.add(BaselineSolver.SCIP.time(problem));
        plans.add(BenchmarkProblems.plan(problem));
      }
      return new TimeComparison(problem, TimedResult.median(plans), TimedResult.median(scipTimes));
    }

    double ratio() {
      return scip.cpuSeconds() / plan.cpuSeconds();
    }

    double gap() {
      return plan.result().gap();
    }

    boolean movesOrders() {
      List<Plan.Flow> orders =
          plan.result().flows().stream()
              .filter(flow -> !problem.network().delivers(flow.route()))
              .toList();
      return !Set.copyOf(orders).equals(Set.copyOf(problem.published().flows()));
    }
  }
}
