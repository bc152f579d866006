package io.replan.planner.pages;

import io.quarkus.qute.TemplateInstance;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Steering;
import io.replan.planner.actions.Trouble;
import io.replan.planner.journal.Journal;
import io.replan.planner.journal.OrderEntry;
import io.replan.planner.lists.OrderQuery;
import io.replan.planner.lists.Paging;
import io.replan.planner.problems.Problem;
import io.replan.planner.whatif.WhatIf;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The pages that show what was planned, and what might be. */
@Path("/networks/{name}")
@Produces(Templates.HTML)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class PlanningPages {
  private final Networks networks;
  private final Frames frames;
  private final Journal journal;
  private final WhatIf whatIf;

  PlanningPages(Networks networks, Frames frames, Journal journal, WhatIf whatIf) {
    this.networks = networks;
    this.frames = frames;
    this.journal = journal;
    this.whatIf = whatIf;
  }

  @GET
  @Path("orders")
  public TemplateInstance orders(
      @RestPath String name, @BeanParam OrderQuery query, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    Frame frame = frames.forNetwork(view, paging.uri());
    return Templates.orders(
        frame,
        paging.htmlPageOf(query.select(view.books().orderBook())),
        SortHeading.of(query, frame.address()),
        List.of(Order.Status.values()),
        List.of(Order.Type.values()));
  }

  @GET
  @Path("order")
  public TemplateInstance order(
      @RestPath String name, @RestQuery @Nullable String id, UriInfo request) {
    NetworkView view = networks.require(name);
    Order order = Steering.requireOrder(view, id);
    List<OrderEntry> history = OrderEntry.historyOf(order, view.books().orderBook());
    String why =
        history.stream()
            .filter(OrderEntry::isPlanningChange)
            .findFirst()
            .map(OrderEntry::reason)
            .orElse(order.reason());
    return Templates.order(frames.forNetwork(view, request), order, why, history);
  }

  @GET
  @Path("revisions")
  public TemplateInstance revisions(@RestPath String name, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    return Templates.revisions(
        frames.forNetwork(view, paging.uri()), paging.htmlPageOf(Revisions.newestFirst(view)));
  }

  @GET
  @Path("revisions/{number}")
  public TemplateInstance revision(
      @RestPath String name, @RestPath long number, @BeanParam Paging paging) {
    NetworkView view = networks.require(name);
    return Templates.revision(
        frames.forNetwork(view, paging.uri()),
        Revisions.require(view, number),
        paging.htmlPageOf(journal.changesIn(name, number)));
  }

  @GET
  @Path("what-if")
  @RolesAllowed(Role.PLANNER)
  public TemplateInstance whatIf(@RestPath String name, UriInfo request) {
    NetworkView view = networks.require(name);
    return Templates.whatIf(frames.forNetwork(view, request), Choices.of(view));
  }

  @POST
  @Path("what-if")
  @Consumes(MediaType.APPLICATION_JSON)
  @RolesAllowed(Role.PLANNER)
  public TemplateInstance compare(@RestPath String name, @Nullable Trouble trouble) {
    var scenario = new WhatIf.Scenario(List.of(Problem.requireBody(trouble)));
    return Templates.comparison(whatIf.compare(networks.require(name), scenario));
  }
}
