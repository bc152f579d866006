package io.replan.planner.pages;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** One page with a network's alerts, orders and revisions, which htmx keeps up to date. */
@Path("/")
@Produces(MediaType.TEXT_HTML)
public final class LivePage {
  private final Networks networks;

  LivePage(Networks networks) {
    this.networks = networks;
  }

  @CheckedTemplate(basePath = "live")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance page(List<Link> networks, @Nullable Board board);

    static native TemplateInstance board(@Nullable Board board);
  }

  /** The way to a network's page. */
  public record Link(String name, String query) {
    static Link to(String name) {
      return new Link(name, "network=" + URLEncoder.encode(name, StandardCharsets.UTF_8));
    }
  }

  @GET
  public TemplateInstance page(@RestQuery @Nullable String network) {
    List<Link> links = networks.names().stream().map(Link::to).toList();
    return Templates.page(links, chosen(network).map(Board::of).orElse(null));
  }

  /** No content, which htmx takes as no change, while the browser has the latest revision. */
  @GET
  @Path("board")
  public RestResponse<TemplateInstance> board(
      @RestQuery @Nullable String network, @RestQuery @Nullable Long seen) {
    return chosen(network)
        .filter(view -> seen == null || seen != Revisions.latestNumber(view))
        .map(view -> RestResponse.ok(Templates.board(Board.of(view))))
        .orElseGet(RestResponse::noContent);
  }

  private Optional<NetworkView> chosen(@Nullable String name) {
    return Optional.ofNullable(name)
        .or(() -> networks.names().stream().findFirst())
        .map(networks::named);
  }
}
