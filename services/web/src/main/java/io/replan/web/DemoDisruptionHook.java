package io.replan.web;

import io.replan.web.problems.ProblemDetail;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Connects the dashboard's "Cause a disruption" button to the demo. Unset outside the demo. */
public final class DemoDisruptionHook {
  private volatile @Nullable Supplier<String> registered;

  public void register(Supplier<String> action) {
    registered = action;
  }

  public boolean isRegistered() {
    return registered != null;
  }

  /** Causes a disruption and returns its description. */
  public String trigger() {
    Supplier<String> action = registered;
    if (action == null) {
      throw ProblemDetail.notFound("This is not the demo.");
    }
    return action.get();
  }
}
