package io.replan.web;

import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.messages.RecentMessages;

/**
 * What the web side is given. All of it is started before Quarkus and outlives it.
 *
 * @param solver for what-if questions, which never go to the engine's workers
 */
public record WebDependencies(
    Engine engine,
    RecentMessages recentMessages,
    Solver solver,
    AuthenticationSettings access,
    DemoDisruptionHook demoHook) {}
