package io.replan.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.tables.OrderExport;
import io.replan.tables.SpreadsheetWriter;
import io.replan.web.NetworkLookup;
import io.replan.web.OrderLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.OrderDecisionRequest;
import io.replan.web.actions.PlannerCommands;
import io.replan.web.actions.SubmissionReceipt;
import io.replan.web.lists.OrderQuery;
import io.replan.web.lists.PagingParameters;
import io.replan.web.messages.OrderMessageView;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.MessageJson;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Lists and exports orders, and accepts decisions on them. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class OrdersResource {
  private final NetworkLookup networks;
  private final PlannerCommands commands;

  OrdersResource(NetworkLookup networks, PlannerCommands commands) {
    this.networks = networks;
    this.commands = commands;
  }

  @GET
  @Path("orders")
  @Operation(summary = "Orders, searched, filtered and sorted")
  public RestResponse<List<ObjectNode>> orders(
      @RestPath String name, @BeanParam OrderQuery query, @BeanParam PagingParameters paging) {
    return paging.of(select(name, query)).response(MessageJson::of);
  }

  @GET
  @Path("orders.csv")
  @Produces("text/csv;charset=UTF-8")
  @Operation(summary = "The same orders as CSV")
  public Response csv(@RestPath String name, @BeanParam OrderQuery query) {
    return download("orders.csv", SpreadsheetWriter.csv(OrderExport.of(select(name, query))));
  }

  @GET
  @Path("orders.xlsx")
  @Produces("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
  @Operation(summary = "The same orders as a workbook")
  public Response xlsx(@RestPath String name, @BeanParam OrderQuery query) {
    return download(
        "orders.xlsx", SpreadsheetWriter.workbook(List.of(OrderExport.of(select(name, query)))));
  }

  @GET
  @Path("orders/{id}")
  @Operation(summary = "One order, by its id or the ERP's reference")
  public ObjectNode order(@RestPath String name, @RestPath String id) {
    return MessageJson.of(OrderLookup.require(networks.require(name), id));
  }

  @GET
  @Path("orders/{id}/history")
  @Operation(summary = "An order's recent messages, the latest first")
  public List<OrderMessageView> history(@RestPath String name, @RestPath String id) {
    NetworkView view = networks.require(name);
    return OrderMessageView.historyOf(OrderLookup.require(view, id), view.books().orderBook());
  }

  @GET
  @Path("blocks")
  @Operation(summary = "The routes that rejections block, and until when")
  public List<RouteBlockJson> blocks(@RestPath String name) {
    NetworkView view = networks.require(name);
    LocalDate today = NetworkLookup.today(view);
    return view.books().routeBlocks(today).stream()
        .map(block -> RouteBlockJson.of(block, today))
        .toList();
  }

  @POST
  @Path("decisions")
  @ResponseStatus(202)
  @RolesAllowed(UserRole.PLANNER)
  @Operation(summary = "Approve, reject, pin or unpin orders")
  public SubmissionReceipt decide(@RestPath String name, @Nullable OrderDecisionRequest decision) {
    return commands.decide(networks.require(name), ProblemDetail.requireBody(decision));
  }

  private List<Order> select(String name, OrderQuery query) {
    return query.select(networks.require(name).books().orderBook());
  }

  private static Response download(String file, byte[] content) {
    return Response.ok(content)
        .header("Content-Disposition", "attachment; filename=" + file)
        .build();
  }
}
