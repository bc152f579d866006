package io.replan.engine.isolation;

import io.replan.core.network.MasterData;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * A planning problem as it is sent to a child process.
 *
 * @param masterData null if the child has cached it from an earlier request
 */
record ChildSolveRequest(
    String network, @Nullable MasterData masterData, Snapshot snapshot, PlanOptions options) {}
