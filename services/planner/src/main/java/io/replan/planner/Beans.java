package io.replan.planner;

import static java.util.Objects.requireNonNull;

import io.replan.engine.Engine;
import io.replan.planner.access.Access;
import io.replan.planner.journal.Journal;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Wiring} injectable. */
final class Beans {
  private static volatile @Nullable Wiring provided;

  static void provide(Wiring wiring) {
    provided = wiring;
  }

  @Produces
  @Singleton
  Wiring wiring() {
    return requireNonNull(provided, "Quarkus must be started through WebServer");
  }

  @Produces
  @Singleton
  Engine engine(Wiring wiring) {
    return wiring.engine();
  }

  @Produces
  @Singleton
  Journal journal(Wiring wiring) {
    return wiring.recentMessages();
  }

  @Produces
  @Singleton
  Access access(Wiring wiring) {
    return wiring.access();
  }
}
