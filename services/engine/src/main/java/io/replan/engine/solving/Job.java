package io.replan.engine.solving;

import io.replan.core.desk.SolveRequest;
import io.replan.engine.state.Edition;
import java.time.Instant;

/**
 * All that a worker needs for one solve.
 *
 * @param deadline when the desk stops waiting for this attempt
 */
public record Job(Edition edition, SolveRequest request, Instant deadline) {}
