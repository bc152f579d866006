package io.replan.web;

import static java.util.Objects.requireNonNull;

import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.messages.RecentMessages;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes each of the {@link WebDependencies} injectable. */
final class WebBeanProducers {
  private static volatile @Nullable WebDependencies provided;

  static void provide(WebDependencies dependencies) {
    provided = dependencies;
  }

  @Produces
  @Singleton
  Solver solver() {
    return provided().solver();
  }

  @Produces
  @Singleton
  DemoDisruptionHook demoHook() {
    return provided().demoHook();
  }

  @Produces
  @Singleton
  Engine engine() {
    return provided().engine();
  }

  @Produces
  @Singleton
  RecentMessages recentMessages() {
    return provided().recentMessages();
  }

  @Produces
  @Singleton
  AuthenticationSettings authentication() {
    return provided().authentication();
  }

  private static WebDependencies provided() {
    return requireNonNull(provided, "Quarkus must be started through WebServer");
  }
}
