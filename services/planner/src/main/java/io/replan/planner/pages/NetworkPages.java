package io.replan.planner.pages;

import static java.util.Comparator.comparing;

import io.quarkus.qute.TemplateInstance;
import io.replan.core.desk.Revision;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import io.replan.planner.access.Role;
import io.replan.planner.api.StatusJson;
import io.replan.planner.journal.Journal;
import io.replan.planner.journal.OrderEntry;
import io.replan.planner.lists.Paging;
import io.replan.planner.lists.Search;
import io.replan.planner.reports.Cause;
import io.replan.planner.reports.FlowMap;
import io.replan.planner.reports.Overview;
import io.replan.planner.reports.Projections;
import io.replan.planner.reports.StockLine;
import io.replan.planner.reports.StockOutlook;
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

/** The pages that show the state of a network. */
@Path("/networks/{name}")
@Produces(Templates.HTML)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class NetworkPages {
  private static final int CAUSES_SHOWN = 6;
  private static final int ORDERS_SHOWN = 50;

  private final Networks networks;
  private final Frames frames;
  private final Journal journal;
  private final Projections projections;

  NetworkPages(Networks networks, Frames frames, Journal journal, Projections projections) {
    this.networks = networks;
    this.frames = frames;
    this.journal = journal;
    this.projections = projections;
  }

  @GET
  public TemplateInstance overview(
      @RestPath String name, @RestQuery @Nullable String kind, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    Frame frame = frames.forNetwork(view, paging.uri());
    Revision.Summary latest =
        Revisions.newestFirst(view).stream()
            .filter(revision -> revision.orderMessages() > 0)
            .findFirst()
            .orElse(null);
    List<OrderEntry> changes =
        latest == null ? List.of() : journal.changesIn(name, latest.number());
    return Templates.overview(
        frame,
        Overview.of(view),
        AlertBoard.of(view.books().alerts(), kind, paging),
        latest,
        Cause.countByAction(changes),
        Cause.of(changes).stream().limit(CAUSES_SHOWN).toList());
  }

  @GET
  @Path("network")
  public TemplateInstance network(@RestPath String name, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    FlowMap flows = FlowMap.of(view);
    MapDrawing map =
        MapDrawing.of(
            flows, "echelon".equals(paging.uri().getQueryParameters().getFirst("by")));
    return Templates.network(
        frames.forNetwork(view, paging.uri()),
        map,
        paging.htmlPageOf(flows.lanes()),
        disruptions(view));
  }

  @GET
  @Path("stocks")
  public TemplateInstance stocks(
      @RestPath String name, @RestQuery @Nullable String q, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    List<StockLine> lines =
        projections
            .of(view)
            .map(projection -> StockLine.of(view, projection, Search.of(q)))
            .orElse(List.of());
    return Templates.stocks(frames.forNetwork(view, paging.uri()), paging.htmlPageOf(lines));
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
    List<Order> coming =
        view.books().orders().stream()
            .filter(order -> order.route().destination().equals(here))
            .sorted(comparing(Order::arrive))
            .limit(ORDERS_SHOWN)
            .toList();
    return Templates.stock(frames.forNetwork(view, request), outlook, StockChart.of(outlook), coming);
  }

  @GET
  @Path("data")
  public TemplateInstance data(@RestPath String name, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    return Templates.data(
        frames.forNetwork(view, paging.uri()),
        Choices.of(view),
        disruptions(view),
        paging.htmlPageOf(journal.deadLettersOf(name, networks.names())));
  }

  private static List<StatusJson.DisruptionJson> disruptions(NetworkView view) {
    LocalDate today = Networks.today(view);
    return view.books().disruptions().stream()
        .filter(known -> !known.overBefore(today))
        .map(StatusJson.DisruptionJson::of)
        .toList();
  }
}
