package io.replan.web.health;

import io.replan.engine.Engine;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/**
 * The liveness and readiness probes. An engine that is restoring its state is live but not ready,
 * because a restart would not help it.
 */
final class EngineHealthChecks {
  @Produces
  @Singleton
  @Liveness
  HealthCheck liveness(Engine engine) {
    return () -> response("engine-live", engine.live(), engine);
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck readiness(Engine engine) {
    return () -> response("engine-ready", engine.ready(), engine);
  }

  private static HealthCheckResponse response(String name, boolean up, Engine engine) {
    return HealthCheckResponse.named(name).status(up).withData("state", engine.state()).build();
  }
}
