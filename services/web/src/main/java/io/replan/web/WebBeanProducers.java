package io.replan.web;

import static java.util.Objects.requireNonNull;

import io.replan.engine.Engine;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.messages.RecentMessages;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes the {@link WebDependencies} injectable. */
final class WebBeanProducers {
  private static volatile @Nullable WebDependencies provided;

  static void provide(WebDependencies wiring) {
    provided = wiring;
  }

  @Produces
  @Singleton
  WebDependencies wiring() {
    return requireNonNull(provided, "Quarkus must be started through WebServer");
  }

  @Produces
  @Singleton
  Engine engine(WebDependencies wiring) {
    return wiring.engine();
  }

  @Produces
  @Singleton
  RecentMessages journal(WebDependencies wiring) {
    return wiring.recentMessages();
  }

  @Produces
  @Singleton
  AuthenticationSettings access(WebDependencies wiring) {
    return wiring.access();
  }
}
