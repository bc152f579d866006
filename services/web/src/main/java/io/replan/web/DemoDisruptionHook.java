package io.replan.web;

import io.replan.web.problems.ProblemDetail;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The demo's way of causing a disruption. A service that is no demo has none. */
public final class DemoDisruptionHook {
  private volatile @Nullable Supplier<String> trigger;

  public void register(Supplier<String> way) {
    trigger = way;
  }

  public boolean isRegistered() {
    return trigger != null;
  }

  /** Causes one, and says which. */
  public String trigger() {
    Supplier<String> way = trigger;
    if (way == null) {
      throw ProblemDetail.notFound("This is not the demo.");
    }
    return way.get();
  }
}
