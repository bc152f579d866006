package io.replan.engine.solving;

import io.replan.core.plan.Plan;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A worker's answer: a plan, or else why there is none. */
public record SolveJobResult(@Nullable Plan plan, String failure) {
  public static SolveJobResult solved(Plan plan) {
    return new SolveJobResult(plan, "");
  }

  public static SolveJobResult failed(Throwable cause) {
    return failed(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  public static SolveJobResult failed(String reason) {
    return new SolveJobResult(null, reason);
  }
}
