package io.replan.planner.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import io.replan.planner.problems.Problem;
import io.replan.wire.MessageJson;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

/** What is committed for each network. One answer comes from one commit. */
@Path("/api/v1/networks")
@Produces(MediaType.APPLICATION_JSON)
public final class NetworksResource {
  private final Networks networks;

  NetworksResource(Networks networks) {
    this.networks = networks;
  }

  @GET
  public List<NetworkJson> list() {
    return networks.all().stream().map(NetworkJson::of).toList();
  }

  @GET
  @Path("{name}")
  public NetworkJson network(@RestPath String name) {
    return NetworkJson.of(networks.named(name));
  }

  @GET
  @Path("{name}/status")
  public StatusJson status(@RestPath String name) {
    return StatusJson.of(networks.named(name));
  }

  /** The figures of the plan that stands, with the open orders and alerts. */
  @GET
  @Path("{name}/plan")
  public ObjectNode plan(@RestPath String name) {
    NetworkView view = networks.named(name);
    Problem none = Problem.of(Status.NOT_FOUND, "\"" + name + "\" has no plan yet.");
    ObjectNode plan = MessageJson.of(name, Revisions.standing(view).orElseThrow(none::exception));
    plan.putArray("orders")
        .addAll(
            view.books().orders().stream()
                .filter(order -> order.status().open())
                .map(MessageJson::of)
                .toList());
    plan.putArray("alerts").addAll(alertsOf(view));
    return plan;
  }

  @GET
  @Path("{name}/orders")
  public List<ObjectNode> orders(@RestPath String name) {
    return networks.named(name).books().orders().stream().map(MessageJson::of).toList();
  }

  @GET
  @Path("{name}/alerts")
  public List<ObjectNode> alerts(@RestPath String name) {
    return alertsOf(networks.named(name));
  }

  @GET
  @Path("{name}/revisions")
  public List<ObjectNode> revisions(@RestPath String name) {
    return Revisions.newestFirst(networks.named(name)).stream()
        .map(revision -> MessageJson.of(name, revision))
        .toList();
  }

  private static List<ObjectNode> alertsOf(NetworkView view) {
    return view.books().alerts().stream().map(MessageJson::of).toList();
  }
}
