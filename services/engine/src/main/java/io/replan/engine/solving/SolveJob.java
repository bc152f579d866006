package io.replan.engine.solving;

import io.replan.core.desk.SolveRequest;
import io.replan.core.plan.PlanOptions;
import io.replan.engine.state.MasterDataVersion;
import java.time.Duration;
import java.time.Instant;

/**
 * Everything that a worker needs for one solve.
 *
 * @param edition the master data; the name is part of the message format
 * @param deadline when the engine stops waiting for this attempt
 */
public record SolveJob(MasterDataVersion edition, SolveRequest request, Instant deadline) {
  /** How long to wait for a solve: twice its time limit, and some grace. */
  public static Duration timeout(PlanOptions options, Duration grace) {
    double limit = Math.min(options.timeLimitSeconds(), (double) Duration.ofDays(1).toSeconds());
    return grace.plusMillis(Math.round(2000 * limit));
  }
}
