package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanningProblem;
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
  private static final int TURNS = 11;
  private static final int LATE_SHIPMENTS = 16;
  private static final int TURNS_A_SHIPMENT = 3;
  private static final int FIRST_TARGET = 8;
  private static final int REVISION_TARGET = 20;

  @Override
  public List<BenchmarkResult> run() {
    PlanningProblem first =
        BenchmarkProblems.first(BenchmarkProblems.example("three-echelon"), DAYS, GAP);
    List<PlanningProblem> revisions =
        IntStream.rangeClosed(1, LATE_SHIPMENTS)
            .mapToObj(seed -> LateShipmentProblem.after(first, seed, daysRunBefore(seed)))
            .toList();
    BenchmarkProblems.warmUp(first);
    BenchmarkProblems.warmUp(revisions.get(0));
    List<BenchmarkResult> figures = new ArrayList<>();
    figures.add(firstPlan(first));
    List<TimeComparison> races =
        revisions.stream().map(late -> TimeComparison.of(late, TURNS_A_SHIPMENT)).toList();
    figures.add(summarise("The same, after one late shipment: mean of " + races.size(), races));
    List<TimeComparison> moving = races.stream().filter(TimeComparison::movesOrders).toList();
    if (!moving.isEmpty()) {
      figures.add(summarise("The " + moving.size() + " of them that move orders", moving));
    }
    return figures;
  }

  private static int daysRunBefore(int seed) {
    return 3 + seed % 5;
  }

  private static BenchmarkResult firstPlan(PlanningProblem problem) {
    TimeComparison race = TimeComparison.of(problem, TURNS);
    List<TimedResult<BaselineSolver>> highses =
        IntStream.range(0, TURNS).mapToObj(turn -> BaselineSolver.HIGHS_MIP.time(problem)).toList();
    return figure(
        "`three-echelon`, 20 days",
        BenchmarkProblems.describe(race.plan()),
        "SCIP " + race.scip() + "; HiGHS " + TimedResult.median(highses),
        race.ratio(),
        FIRST_TARGET,
        race.gap());
  }

  private static BenchmarkResult summarise(String work, List<TimeComparison> races) {
    double replan = mean(races, race -> race.plan().cpuSeconds());
    double scip = mean(races, race -> race.scip().cpuSeconds());
    double worst = races.stream().mapToDouble(TimeComparison::gap).max().orElseThrow();
    return figure(
        work,
        String.format(
            Locale.ROOT,
            "CPU %.2f s, gap %.3f%% and at worst %.4f%%; %d miss the ratio, the slowest at %.1f",
            replan,
            100 * mean(races, TimeComparison::gap),
            100 * worst,
            races.stream().filter(race -> race.ratio() < REVISION_TARGET).count(),
            races.stream().mapToDouble(TimeComparison::ratio).min().orElseThrow()),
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

  private static double mean(List<TimeComparison> races, ToDoubleFunction<TimeComparison> measure) {
    return races.stream().mapToDouble(measure).average().orElseThrow();
  }

  /** The median times of Replan and SCIP on one problem. */
  private record TimeComparison(
      PlanningProblem problem, TimedResult<Plan> plan, TimedResult<BaselineSolver> scip) {
    /** The contenders take turns, so that a machine whose speed drifts is fair to both. */
    static TimeComparison of(PlanningProblem problem, int turns) {
      List<TimedResult<BaselineSolver>> scips = new ArrayList<>();
      List<TimedResult<Plan>> plans = new ArrayList<>();
      for (int turn = 0; turn < turns; turn++) {
        scips.add(BaselineSolver.SCIP.time(problem));
        plans.add(BenchmarkProblems.plan(problem));
      }
      return new TimeComparison(problem, TimedResult.median(plans), TimedResult.median(scips));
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
