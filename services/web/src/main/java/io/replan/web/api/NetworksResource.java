package io.replan.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.desk.Revision;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.RevisionLookup;
import io.replan.web.access.UserRole;
import io.replan.web.lists.PagingParameters;
import io.replan.web.lists.TextSearch;
import io.replan.web.reports.FlowMap;
import io.replan.web.reports.NetworkOverview;
import io.replan.web.reports.ProjectionCache;
import io.replan.web.reports.StockOutlook;
import io.replan.web.reports.StockSummary;
import io.replan.wire.MessageJson;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Read-only routes for the state of networks. Each response comes from a single commit. */
@Path("/api/v1/networks")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class NetworksResource {
  private final NetworkLookup networks;
  private final ProjectionCache projections;

  NetworksResource(NetworkLookup networks, ProjectionCache projections) {
    this.networks = networks;
    this.projections = projections;
  }

  @GET
  @Operation(summary = "The networks that are published and not retired")
  public RestResponse<List<NetworkJson>> list(@BeanParam PagingParameters paging) {
    return paging.of(networks.listed()).response(NetworkJson::of);
  }

  @GET
  @Path("{name}")
  @Operation(summary = "One network")
  public NetworkJson network(@RestPath String name) {
    return NetworkJson.of(networks.require(name));
  }

  @GET
  @Path("{name}/status")
  @Operation(summary = "Stocks and disruptions, by the events so far")
  public StatusJson status(@RestPath String name) {
    return StatusJson.of(networks.require(name));
  }

  @GET
  @Path("{name}/overview")
  @Operation(summary = "Headline figures, and the freshness of each stream")
  public NetworkOverview overview(@RestPath String name) {
    return NetworkOverview.of(networks.require(name));
  }

  @GET
  @Path("{name}/plan")
  @Operation(summary = "The plan that stands, with the open orders and alerts")
  public ObjectNode plan(@RestPath String name) {
    NetworkView view = networks.require(name);
    Revision.Summary latest =
        RevisionLookup.latestWithPlan(view)
            .orElseThrow(() -> NetworkLookup.noPlan(view, "has no plan yet."));
    ObjectNode plan = MessageJson.of(name, latest);
    plan.putArray("orders").addAll(view.books().orders().stream().map(MessageJson::of).toList());

    plan.putArray("alerts").addAll(view.books().alerts().stream().map(MessageJson::of).toList());
    return plan;
  }

  @GET
  @Path("{name}/alerts")
  @Operation(summary = "Open alerts, the dearest first")
  public RestResponse<List<ObjectNode>> alerts(
      @RestPath String name, @BeanParam PagingParameters paging) {
    return paging.of(networks.require(name).books().alerts()).response(MessageJson::of);
  }

  @GET
  @Path("{name}/flows")
  @Operation(summary = "Sites, and what moves between them")
  public FlowMap flows(@RestPath String name) {
    return FlowMap.of(networks.require(name));
  }

  @GET
  @Path("{name}/stocks")
  @Operation(summary = "Items at sites, those that run short soonest first")
  public RestResponse<List<StockSummary>> stocks(
      @RestPath String name, @RestQuery @Nullable String q, @BeanParam PagingParameters paging) {
    NetworkView view = networks.require(name);
    return paging.of(StockSummary.of(view, projections.require(view), TextSearch.of(q))).response();
  }

  @GET
  @Path("{name}/projection")
  @Operation(summary = "An item at a site, period by period")
  public StockOutlook projection(
      @RestPath String name, @RestQuery @Nullable String site, @RestQuery @Nullable String item) {
    return StockOutlook.of(networks.require(name), projections, site, item);
  }
}
