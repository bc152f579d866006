package io.replan.web.pages;

import io.quarkus.security.identity.SecurityIdentity;
import io.replan.core.events.OperatingMode;
import io.replan.engine.NetworkView;
import io.replan.web.DemoDisruptionHook;
import io.replan.web.NetworkLookup;
import io.replan.web.RevisionLookup;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.access.UserRole;
import io.replan.web.lists.RelativeUrl;
import io.replan.web.messages.RecentMessages;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Creates each page's {@link PageContext}. Also answers 204 when a polling browser already has the
 * current version of a page, which saves rendering it.
 */
@Singleton
final class PageContextFactory {
  private static final String VERSION_HEADER = "Replan-Seen";

  /** The version changes at least this often, because pages show ages such as "5 min ago". */
  private static final int MAX_PAGE_AGE_SECONDS = 30;

  private final NetworkLookup networks;
  private final AuthenticationSettings authentication;
  private final DemoDisruptionHook demoHook;
  private final RecentMessages messages;
  private final SecurityIdentity caller;

  PageContextFactory(
      NetworkLookup networks,
      AuthenticationSettings authentication,
      DemoDisruptionHook demoHook,
      RecentMessages messages,
      SecurityIdentity caller) {
    this.networks = networks;
    this.authentication = authentication;
    this.demoHook = demoHook;
    this.messages = messages;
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

  PageContext forNetwork(NetworkView view, UriInfo request) {
    return create(Optional.of(view), request);
  }

  PageContext withoutNetwork(UriInfo request) {
    return create(Optional.empty(), request);
  }

  private PageContext create(Optional<NetworkView> view, UriInfo request) {
    return new PageContext(
        view.map(NetworkView::name).orElse(""),
        view.map(NetworkView::network).orElse(null),
        view.map(known -> known.books().operatingMode()).orElse(OperatingMode.RUNNING),
        networks.listedNames(),
        authentication.disabled() ? "" : caller.getPrincipal().getName(),
        caller.hasRole(UserRole.PLANNER),
        demoHook.isRegistered(),
        version(view),
        RelativeUrl.of(request));
  }

  private String version(Optional<NetworkView> view) {
    return Integer.toHexString(
        Objects.hash(
            networks.listedNames(),
            view.map(known -> known.books().operatingMode().keyword()),
            view.map(RevisionLookup::latestNumber),
            view.map(known -> known.books().solving().isPresent()),
            view.map(known -> known.books().freshness()),
            messages.version(),
            Instant.now().getEpochSecond() / MAX_PAGE_AGE_SECONDS));
  }
}
