package io.replan.web.pages;

import static java.util.Comparator.comparing;

import io.quarkus.qute.TemplateInstance;
import io.replan.core.desk.Revision;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.RevisionLookup;
import io.replan.web.access.UserRole;
import io.replan.web.api.StatusJson;
import io.replan.web.lists.PagingParameters;
import io.replan.web.lists.TextSearch;
import io.replan.web.messages.OrderMessageView;
import io.replan.web.messages.RecentMessages;
import io.replan.web.reports.FlowMap;
import io.replan.web.reports.NetworkOverview;
import io.replan.web.reports.OrderChangeGroup;
import io.replan.web.reports.ProjectionCache;
import io.replan.web.reports.StockOutlook;
import io.replan.web.reports.StockSummary;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview, map, stock and data pages of a network. */
@Path("/networks/{name}")
@Produces(PageTemplates.HTML)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class NetworkPages {
  private static final int MAX_CHANGE_GROUPS = 6;
  private static final int MAX_INBOUND_ORDERS = 50;

  private final NetworkLookup networks;
  private final PageContextFactory contexts;
  private final RecentMessages messages;
  private final ProjectionCache projections;

  NetworkPages(
      NetworkLookup networks,
      PageContextFactory contexts,
      RecentMessages messages,
      ProjectionCache projections) {
    this.networks = networks;
    this.contexts = contexts;
    this.messages = messages;
    this.projections = projections;
  }

  @GET
  public TemplateInstance overview(
      @RestPath String name, @RestQuery @Nullable String kind, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    PageContext context = contexts.forNetwork(view, paging.uri());
    Revision.Summary latest =
        RevisionLookup.newestFirst(view).stream()
            .filter(revision -> revision.orderMessages() > 0)
            .findFirst()
            .orElse(null);
    List<OrderMessageView> changes =
        latest == null ? List.of() : messages.changesIn(name, latest.number());
    return PageTemplates.overview(
        context,
        NetworkOverview.of(view),
        AlertPanel.of(view.books().alerts(), kind, paging),
        latest,
        OrderChangeGroup.countByAction(changes),
        OrderChangeGroup.of(changes).stream().limit(MAX_CHANGE_GROUPS).toList());
  }

  @GET
  @Path("network")
  public TemplateInstance network(@RestPath String name, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    FlowMap flows = FlowMap.of(view);
    NetworkMapLayout map =
        NetworkMapLayout.of(
            flows, "echelon".equals(paging.uri().getQueryParameters().getFirst("by")));
    return PageTemplates.network(
        contexts.forNetwork(view, paging.uri()),
        map,
        paging.htmlPageOf(flows.lanes()),
        disruptions(view));
  }

  @GET
  @Path("stocks")
  public TemplateInstance stocks(
      @RestPath String name, @RestQuery @Nullable String q, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    List<StockSummary> lines =
        projections
            .of(view)
            .map(projection -> StockSummary.of(view, projection, TextSearch.of(q)))
            .orElse(List.of());
    return PageTemplates.stocks(contexts.forNetwork(view, paging.uri()), paging.htmlPageOf(lines));
  }

  @GET
  @Path("stock")
  public TemplateInstance stock(
      @RestPath String name,
      @RestQuery @Nullable String site,
      @RestQuery @Nullable String item,
      UriInfo request) {
    NetworkView view = networks.require(name);
    StockOutlook outlook = StockOutlook.of(view, projections, site, item);
    Position here = Position.of(outlook.site(), outlook.item());
    List<Order> inbound =
        view.books().orders().stream()
            .filter(order -> order.route().destination().equals(here))
            .sorted(comparing(Order::arrive))
            .limit(MAX_INBOUND_ORDERS)
            .toList();
    return PageTemplates.stock(
        contexts.forNetwork(view, request), outlook, StockChart.of(outlook), inbound);
  }

  @GET
  @Path("data")
  public TemplateInstance data(@RestPath String name, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    return PageTemplates.data(
        contexts.forNetwork(view, paging.uri()),
        FormOptions.of(view),
        disruptions(view),
        paging.htmlPageOf(messages.deadLettersOf(name, networks.publishedNames())));
  }

  private static List<StatusJson.DisruptionJson> disruptions(NetworkView view) {
    LocalDate today = NetworkLookup.today(view);
    return view.books().disruptions().stream()
        .filter(known -> !known.overBefore(today))
        .map(StatusJson.DisruptionJson::of)
        .toList();
  }
}
