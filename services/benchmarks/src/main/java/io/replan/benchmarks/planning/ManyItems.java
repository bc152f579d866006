package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.Figure;
import io.replan.benchmarks.Memory;
import io.replan.benchmarks.Timed;
import io.replan.core.network.Objective;
import io.replan.core.plan.Plan;
import java.util.List;
import java.util.Locale;

/** A {@link Catalogue} of 2,000 items against one of 200. */
public final class ManyItems implements Benchmark {
  private static final int WEEKS = 26;
  private static final double GAP = 0.01;
  private static final double MAX_TIME_RATIO = 15;
  private static final double MAX_MEGABYTES = 8192;

  private final Objective objective;

  public ManyItems(Objective objective) {
    this.objective = objective;
  }

  @Override
  public List<Figure> run() {
    // The first plan has the JVM compile the optimizer, which would flatter the ratio.
    plan(200);
    Timed<Plan> few = plan(200);
    Timed<Plan> many = plan(2000);
    double ratio = many.cpuSeconds() / few.cpuSeconds();
    return List.of(
        new Figure(
            "2,000 items, 20 sites, 26 weeks, `" + objective.keyword() + "`",
            Trials.describe(many),
            "200 items " + Trials.describe(few),
            String.format(Locale.ROOT, "%.1f times the time", ratio),
            "At most 15 times, gap 1%, 8 GB",
            ratio <= MAX_TIME_RATIO && many.result().gap() <= GAP && Memory.peak() <= MAX_MEGABYTES));
  }

  private Timed<Plan> plan(int items) {
    return Trials.planLarge(Trials.first(Catalogue.network(items, 1), objective, WEEKS, GAP));
  }
}
