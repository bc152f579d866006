package io.replan.web;

import io.replan.core.network.Settings;
import io.replan.core.network.SpellingSuggestion;
import io.replan.engine.Engine;
import io.replan.engine.NetworkView;
import io.replan.web.problems.ProblemDetail;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The committed networks, as routes and pages look them up. */
@Singleton
public final class NetworkLookup {
  private final Engine engine;

  NetworkLookup(Engine engine) {
    this.engine = engine;
  }

  public List<NetworkView> all() {
    return names().stream().flatMap(name -> engine.networks().find(name).stream()).toList();
  }

  public List<String> names() {
    return engine.networks().names().stream().sorted().toList();
  }

  public Optional<NetworkView> find(String name) {
    return engine.networks().find(name);
  }

  /** Fails the request if there is no such network. */
  public NetworkView require(String name) {
    return find(name).orElseThrow(() -> notFoundOrUnavailable(name));
  }

  /** The time by a network's own clock. */
  public static Instant now(NetworkView view) {
    return view.books().now(Instant.now());
  }

  /** Its business day, which is never before its start. */
  public static LocalDate today(NetworkView view) {
    Settings settings = view.network().settings();
    return Collections.max(List.of(settings.start(), settings.dayOf(now(view))));
  }

  private WebApplicationException notFoundOrUnavailable(String name) {
    return engine.ready()
        ? ProblemDetail.notFound(
            "There is no network \"%s\".%s"
                .formatted(name, SpellingSuggestion.didYouMean(name, names())))
        : ProblemDetail.unavailable("The service is still reading its state. Try again shortly.");
  }
}
