package io.replan.planner.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Decision;
import io.replan.planner.actions.Receipt;
import io.replan.planner.actions.Steering;
import io.replan.planner.journal.OrderEntry;
import io.replan.planner.lists.OrderQuery;
import io.replan.planner.lists.Paging;
import io.replan.planner.problems.Problem;
import io.replan.tables.OrderSheet;
import io.replan.tables.files.SheetWriter;
import io.replan.wire.MessageJson;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** The order book. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class OrdersResource {
  private final Networks networks;
  private final Steering steering;

  OrdersResource(Networks networks, Steering steering) {
    this.networks = networks;
    this.steering = steering;
  }

  @GET
  @Path("orders")
  @Operation(summary = "Orders, searched, filtered and sorted")
  public RestResponse<List<ObjectNode>> orders(
      @RestPath String name, @BeanParam OrderQuery query, @BeanParam Paging paging) {
    return paging.of(select(name, query)).response(MessageJson::of);
  }

  @GET
  @Path("orders.csv")
  @Produces("text/csv;charset=UTF-8")
  @Operation(summary = "The same orders as CSV")
  public Response csv(@RestPath String name, @BeanParam OrderQuery query) {
    return download("orders.csv", SheetWriter.csv(OrderSheet.of(select(name, query))));
  }

  @GET
  @Path("orders.xlsx")
  @Produces("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
  @Operation(summary = "The same orders as a workbook")
  public Response xlsx(@RestPath String name, @BeanParam OrderQuery query) {
    return download(
        "orders.xlsx", SheetWriter.workbook(List.of(OrderSheet.of(select(name, query)))));
  }

  @GET
  @Path("orders/{id}")
  @Operation(summary = "One order")
  public ObjectNode order(@RestPath String name, @RestPath String id) {
    return MessageJson.of(Steering.requireOrder(networks.require(name), id));
  }

  @GET
  @Path("orders/{id}/history")
  @Operation(summary = "An order's recent messages, the latest first")
  public List<OrderEntry> history(@RestPath String name, @RestPath String id) {
    NetworkView view = networks.require(name);
    return OrderEntry.historyOf(Steering.requireOrder(view, id), view.books().orderBook());
  }

  @POST
  @Path("decisions")
  @ResponseStatus(202)
  @RolesAllowed(Role.PLANNER)
  @Operation(summary = "Approve, reject or pin orders")
  public Receipt decide(@RestPath String name, @Nullable Decision decision) {
    return steering.decide(networks.require(name), Problem.requireBody(decision));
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
