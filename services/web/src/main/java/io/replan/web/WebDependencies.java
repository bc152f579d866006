package io.replan.web;

import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.messages.RecentMessages;

/**
 * The objects that the web server needs. They are started before Quarkus and outlive it.
 *
 * @param solver solves what-if scenarios, which never go to the engine's workers
 */
public record WebDependencies(
    Engine engine,
    RecentMessages recentMessages,
    Solver solver,
    AuthenticationSettings authentication,
    DemoDisruptionHook demoHook) {}
