package io.replan.planner;

import io.replan.engine.Engine;
import io.replan.engine.NetworkView;
import io.replan.planner.problems.Problem;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;

/** The committed networks, as routes and pages look them up. */
@Singleton
public final class Networks {
  private final Engine engine;

  Networks(Engine engine) {
    this.engine = engine;
  }

  public List<NetworkView> all() {
    return names().stream().flatMap(name -> engine.networks().find(name).stream()).toList();
  }

  public List<String> names() {
    return engine.networks().names().stream().sorted().toList();
  }

  /** Fails the request if there is no such network. */
  public NetworkView named(String name) {
    return engine.networks().find(name).orElseThrow(() -> missing(name).exception());
  }

  private Problem missing(String name) {
    if (!engine.ready()) {
      return Problem.unavailable("The service is still reading its state. Try again shortly.");
    }
    return Problem.of(
        Status.NOT_FOUND,
        "There is no network \"%s\". /api/v1/networks lists those that are published."
            .formatted(name));
  }
}
