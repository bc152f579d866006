package io.replan.core.desk;

import io.replan.core.network.Network;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;

/**
 * The input of one solve, made when a window closes.
 *
 * @param id counts up within a network; the result must name it
 */
public record SolveRequest(long id, Snapshot snapshot, PlanOptions options) {
  public Problem problem(Network network) {
    return new Problem(network, snapshot, options);
  }
}
