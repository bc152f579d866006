package io.replan.benchmarks.design;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.ProcessMemory;
import io.replan.benchmarks.TimedResult;
import io.replan.core.network.Network;
import io.replan.design.positioning.LeadTimeRisk;
import io.replan.design.positioning.StockPositioningResult;
import io.replan.design.positioning.StockPositioningStudy;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import io.replan.design.steady.StopCriteria;
import io.replan.simulator.experiment.ParallelRunner;
import java.util.List;
import java.util.Locale;

/** Positions stock for a large distributor on one thread, against choosing its flows first. */
public final class StockPositioningBenchmark implements Benchmark {
  private static final StopCriteria EFFORT = new StopCriteria(1e-4, 120);
  private static final double TARGET_SECONDS = 10;
  private static final double TARGET_MEGABYTES = 2048;

  @Override
  public List<BenchmarkResult> run() {
    return List.of(measure(1, 0.25), measure(2, 0.25), measure(3, 0.25), measure(1, 1));
  }

  private static BenchmarkResult measure(long seed, double holding) {
    Network network = DistributorNetworkGenerator.of(seed, holding);
    TimedResult<StockPositioningResult> timed = TimedResult.of(() -> solve(network));
    CostBreakdown best = timed.result().costs();
    CostBreakdown flowsFirst = timed.result().flowsFirst();
    double saving = flowsFirst.total() - best.total();
    return new BenchmarkResult(
        format(
            "Positioning: 5 suppliers, 70 sites, 900 markets; seed %d, holding %.0f%% a year",
            seed, 100 * holding),
        format(
            "%s, gap %.4f%%, cost %,.0f",
            timed, 100 * (1 - timed.result().bound() / best.total()), best.total()),
        format("flows first: %,.0f", flowsFirst.total()),
        format(
            "saves %.2f%% of cost, or %.1f%% of cost besides purchases",
            100 * saving / flowsFirst.total(),
            100 * saving / flowsFirst.without(CostCategory.PURCHASES).total()),
        "0.01% in 10 s and 2 GB",
        timed.result().proven()
            && timed.seconds() <= TARGET_SECONDS
            && ProcessMemory.peak() <= TARGET_MEGABYTES);
  }

  private static StockPositioningResult solve(Network network) {
    try {
      return new StockPositioningStudy(network, LeadTimeRisk.SHARED)
          .solve(EFFORT, new ParallelRunner(1, () -> {}));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The benchmark was stopped.", e);
    }
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
