package io.replan.web;

import io.replan.core.events.OperatingMode;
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

/** Finds the committed state of networks for API resources and pages. */
@Singleton
public final class NetworkLookup {
  private final Engine engine;

  NetworkLookup(Engine engine) {
    this.engine = engine;
  }

  /** The networks that lists show: all but the retired ones, in order of name. */
  public List<NetworkView> listed() {
    return publishedNames().stream()
        .flatMap(name -> find(name).stream())
        .filter(view -> !retired(view))
        .toList();
  }

  public List<String> listedNames() {
    return listed().stream().map(NetworkView::name).toList();
  }

  /** Includes the retired networks. */
  public List<String> publishedNames() {
    return engine.networks().names().stream().sorted().toList();
  }

  public static boolean retired(NetworkView view) {
    return view.books().operatingMode() == OperatingMode.RETIRED;
  }

  /**
   * The 404 for a route that needs a plan. Unless the network is retired, the detail follows its
   * name.
   */
  public static WebApplicationException noPlan(NetworkView view, String detail) {
    return ProblemDetail.notFound(
        "\"" + view.name() + "\" " + (retired(view) ? "is retired, so it has no plan." : detail));
  }

  public Optional<NetworkView> find(String name) {
    return engine.networks().find(name);
  }

  /** Answers 404 if there is no such network, or 503 while the engine is not ready. */
  public NetworkView require(String name) {
    return find(name).orElseThrow(() -> notFoundOrUnavailable(name));
  }

  /** The current time on the network's clock, which may follow event time. */
  public static Instant now(NetworkView view) {
    return view.books().now(Instant.now());
  }

  /** The network's current business day, or its start date if that is later. */
  public static LocalDate today(NetworkView view) {
    Settings settings = view.network().settings();
    return Collections.max(List.of(settings.start(), settings.dayOf(now(view))));
  }

  private WebApplicationException notFoundOrUnavailable(String name) {
    return engine.ready()
        ? ProblemDetail.notFound(
            "There is no network \"%s\".%s"
                .formatted(name, SpellingSuggestion.didYouMean(name, listedNames())))
        : ProblemDetail.unavailable("The service is still reading its state. Try again shortly.");
  }
}
