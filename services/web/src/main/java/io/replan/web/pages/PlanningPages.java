package io.replan.web.pages;

import io.quarkus.qute.TemplateInstance;
import io.replan.core.orders.Order;
import io.replan.core.orders.RouteBlock;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.OrderLookup;
import io.replan.web.RevisionLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.DisruptionRequest;
import io.replan.web.api.RouteBlockJson;
import io.replan.web.lists.OrderQuery;
import io.replan.web.lists.PagingParameters;
import io.replan.web.messages.OrderMessageView;
import io.replan.web.messages.RecentMessages;
import io.replan.web.problems.ProblemDetail;
import io.replan.web.whatif.WhatIfService;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The pages for orders, revisions and what-if scenarios. */
@Path("/networks/{name}")
@Produces(PageTemplates.HTML)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class PlanningPages {
  private final NetworkLookup networks;
  private final PageContextFactory contexts;
  private final RecentMessages messages;
  private final WhatIfService whatIf;

  PlanningPages(
      NetworkLookup networks,
      PageContextFactory contexts,
      RecentMessages messages,
      WhatIfService whatIf) {
    this.networks = networks;
    this.contexts = contexts;
    this.messages = messages;
    this.whatIf = whatIf;
  }

  @GET
  @Path("orders")
  public TemplateInstance orders(
      @RestPath String name, @BeanParam OrderQuery query, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    PageContext context = contexts.forNetwork(view, paging.uri());
    return PageTemplates.orders(
        context,
        paging.htmlPageOf(query.select(view.books().orderBook())),
        SortableColumnHeading.of(query, context.url()),
        List.of(Order.Status.values()),
        List.of(Order.Type.values()));
  }

  @GET
  @Path("order")
  public TemplateInstance order(
      @RestPath String name, @RestQuery @Nullable String id, UriInfo request) {
    NetworkView view = networks.require(name);
    Order order = OrderLookup.require(view, id);
    List<OrderMessageView> history = OrderMessageView.historyOf(order, view.books().orderBook());
    String planningReason =
        history.stream()
            .filter(OrderMessageView::causedByPlanning)
            .findFirst()
            .map(OrderMessageView::reason)
            .orElse(order.reason());
    LocalDate today = NetworkLookup.today(view);
    List<RouteBlock> blocks =
        view.books().routeBlocks(today).stream()
            .filter(block -> block.route().equals(order.route()))
            .toList();
    return PageTemplates.order(
        contexts.forNetwork(view, request),
        order,
        planningReason,
        history,
        blocks.stream().map(block -> RouteBlockJson.of(block, today)).toList(),
        blocks.stream().anyMatch(block -> block.stemsFrom(order)));
  }

  @GET
  @Path("revisions")
  public TemplateInstance revisions(@RestPath String name, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    return PageTemplates.revisions(
        contexts.forNetwork(view, paging.uri()),
        paging.htmlPageOf(RevisionLookup.newestFirst(view)));
  }

  @GET
  @Path("revisions/{number}")
  public TemplateInstance revision(
      @RestPath String name, @RestPath long number, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    return PageTemplates.revision(
        contexts.forNetwork(view, paging.uri()),
        RevisionLookup.require(view, number),
        paging.htmlPageOf(messages.changesIn(name, number)));
  }

  @GET
  @Path("what-if")
  @RolesAllowed(UserRole.PLANNER)
  public TemplateInstance whatIf(@RestPath String name, UriInfo request) {
    NetworkView view = networks.require(name);
    return PageTemplates.whatIf(contexts.forNetwork(view, request), FormOptions.of(view));
  }

  @POST
  @Path("what-if")
  @Consumes(MediaType.APPLICATION_JSON)
  @RolesAllowed(UserRole.PLANNER)
  public TemplateInstance compare(@RestPath String name, @Nullable DisruptionRequest disruption) {
    var scenario = new WhatIfService.Scenario(List.of(ProblemDetail.requireBody(disruption)));
    return PageTemplates.comparison(whatIf.compare(networks.require(name), scenario));
  }
}
