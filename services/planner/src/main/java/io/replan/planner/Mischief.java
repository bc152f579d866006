package io.replan.planner;

import io.replan.planner.problems.Problem;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The demo's way of causing a disruption. A service that is no demo has none. */
public final class Mischief {
  private volatile @Nullable Supplier<String> cause;

  public void offer(Supplier<String> way) {
    cause = way;
  }

  public boolean offered() {
    return cause != null;
  }

  /** Causes one, and says which. */
  public String cause() {
    Supplier<String> way = cause;
    if (way == null) {
      throw Problem.notFound("This is not the demo.");
    }
    return way.get();
  }
}
