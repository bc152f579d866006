package io.replan.planner.pages;

import io.quarkus.security.identity.SecurityIdentity;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import io.replan.planner.Wiring;
import io.replan.planner.access.Role;
import io.replan.planner.lists.Address;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Frames pages, and spares the work of a page that the browser already has. */
@Singleton
final class Frames {
  private static final String VERSION_HEADER = "Replan-Seen";

  /** Pages show ages, which move even when nothing happens. */
  private static final int MAX_PAGE_AGE_SECONDS = 30;

  private final Networks networks;
  private final Wiring wiring;
  private final SecurityIdentity caller;

  Frames(Networks networks, Wiring wiring, SecurityIdentity caller) {
    this.networks = networks;
    this.wiring = wiring;
    this.caller = caller;
  }

  @ServerRequestFilter
  public Optional<Response> skipIfUnchanged(ContainerRequestContext request) {
    String seen = request.getHeaderString(VERSION_HEADER);
    Optional<NetworkView> view =
        Optional.ofNullable(request.getUriInfo().getPathParameters().getFirst("name"))
            .flatMap(networks::find);
    return seen != null && seen.equals(version(view))
        ? Optional.of(Response.noContent().build())
        : Optional.empty();
  }

  Frame forNetwork(NetworkView view, UriInfo request) {
    return create(
        view.name(), view.network().settings().currency(), version(Optional.of(view)), request);
  }

  Frame withoutNetwork(UriInfo request) {
    return create("", "", version(Optional.empty()), request);
  }

  private Frame create(String network, String currency, String stamp, UriInfo request) {
    return new Frame(
        network,
        currency,
        networks.names(),
        wiring.access().disabled() ? "" : caller.getPrincipal().getName(),
        caller.hasRole(Role.PLANNER),
        wiring.demoHook().isRegistered(),
        stamp,
        Address.of(request));
  }

  private String version(Optional<NetworkView> view) {
    return Integer.toHexString(
        Objects.hash(
            networks.names(),
            view.map(Revisions::latestNumber),
            view.map(known -> known.books().solving().isPresent()),
            view.map(known -> known.books().freshness()),
            wiring.recentMessages().version(),
            Instant.now().getEpochSecond() / MAX_PAGE_AGE_SECONDS));
  }
}
