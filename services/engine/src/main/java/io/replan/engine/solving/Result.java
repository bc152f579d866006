package io.replan.engine.solving;

import io.replan.core.plan.Plan;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A worker's answer: a plan, or else why there is none. */
public record Result(@Nullable Plan plan, String failure) {
  public static Result solved(Plan plan) {
    return new Result(plan, "");
  }

  public static Result failed(Throwable cause) {
    return failed(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  public static Result failed(String reason) {
    return new Result(null, reason);
  }
}
