package io.replan.planner;

import static java.util.Objects.requireNonNull;

import io.replan.engine.Engine;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes the engine, which is started before Quarkus and outlives it, injectable. */
final class EngineBean {
  private static volatile @Nullable Engine provided;

  static void provide(Engine engine) {
    provided = engine;
  }

  @Produces
  @Singleton
  Engine engine() {
    return requireNonNull(provided, "Quarkus must be started through WebServer");
  }
}
