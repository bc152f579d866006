package io.replan.benchmarks.design;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.Figure;
import io.replan.benchmarks.Memory;
import io.replan.benchmarks.Timed;
import io.replan.core.network.Network;
import io.replan.design.positioning.LeadTimeRisk;
import io.replan.design.positioning.Positioning;
import io.replan.design.positioning.Positions;
import io.replan.design.steady.Category;
import io.replan.design.steady.Costs;
import io.replan.design.steady.Effort;
import io.replan.simulator.experiment.Bench;
import java.util.List;
import java.util.Locale;

/** Positions stock for a large distributor on one thread, against choosing its flows first. */
public final class LargePositioning implements Benchmark {
  private static final Effort EFFORT = new Effort(1e-4, 120);
  private static final double TARGET_SECONDS = 10;
  private static final double TARGET_MEGABYTES = 2048;

  @Override
  public List<Figure> run() {
    return List.of(measure(1, 0.25), measure(2, 0.25), measure(3, 0.25), measure(1, 1));
  }

  private static Figure measure(long seed, double holding) {
    Network network = Distributor.of(seed, holding);
    Timed<Positions> timed = Timed.of(() -> solve(network));
    Costs best = timed.result().costs();
    Costs flowsFirst = timed.result().flowsFirst();
    double saving = flowsFirst.total() - best.total();
    return new Figure(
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
            100 * saving / flowsFirst.without(Category.PURCHASES).total()),
        "0.01% in 10 s and 2 GB",
        timed.result().proven()
            && timed.seconds() <= TARGET_SECONDS
            && Memory.peak() <= TARGET_MEGABYTES);
  }

  private static Positions solve(Network network) {
    try {
      return new Positioning(network, LeadTimeRisk.SHARED).solve(EFFORT, new Bench(1, () -> {}));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The benchmark was stopped.", e);
    }
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
