package io.replan.planner;

import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.planner.access.Access;
import io.replan.planner.journal.Journal;

/**
 * What the web side is given. All of it is started before Quarkus and outlives it.
 *
 * @param solver for what-if questions, which never go to the engine's workers
 */
public record Wiring(
    Engine engine, Journal recentMessages, Solver solver, Access access, Mischief demoHook) {}
