package io.replan.engine.isolation;

import io.replan.core.network.MasterData;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * A problem on its way to a child.
 *
 * @param masterData null if the child has this network's from an earlier question
 */
record ChildSolveRequest(
    String network, @Nullable MasterData masterData, Snapshot snapshot, PlanOptions options) {}
