package io.replan.planner.api;

import io.replan.planner.Mischief;
import io.replan.planner.Networks;
import io.replan.planner.Wiring;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Dispatch;
import io.replan.planner.actions.Receipt;
import io.replan.planner.actions.Steering;
import io.replan.planner.actions.Trouble;
import io.replan.planner.problems.Problem;
import io.replan.wire.Limits;
import io.replan.wire.Submission;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Takes events from producers that have no Kafka client, and disruptions from planners. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.PLANNER)
public final class EventsResource {
  private final Networks networks;
  private final Dispatch dispatch;
  private final Steering steering;
  private final Mischief mischief;

  EventsResource(Networks networks, Dispatch dispatch, Steering steering, Wiring wiring) {
    this.networks = networks;
    this.dispatch = dispatch;
    this.steering = steering;
    this.mischief = wiring.demoHook();
  }

  @POST
  @Path("events")
  @ResponseStatus(202)
  @RolesAllowed({Role.PRODUCER, Role.PLANNER})
  @Operation(summary = "Send one event or an array. One unreadable event refuses them all")
  public Receipt post(@RestPath String name, InputStream body) throws IOException {
    List<Submission> events = Submission.allOf(withinLimit(body), name);
    networks.require(name);
    return dispatch.relay(events);
  }

  @POST
  @Path("disruptions")
  @ResponseStatus(202)
  @Operation(summary = "Report a disruption")
  public Receipt report(@RestPath String name, @Nullable Trouble trouble) {
    return steering.reportDisruption(networks.require(name), Problem.requireBody(trouble));
  }

  @DELETE
  @Path("disruptions/{id}")
  @ResponseStatus(202)
  @Operation(summary = "Clear a disruption")
  public Receipt clear(@RestPath String name, @RestPath String id) {
    return steering.clearDisruption(networks.require(name), id);
  }

  @POST
  @Path("demo-disruption")
  @ResponseStatus(202)
  @Operation(summary = "In the demo, cause a disruption")
  public Receipt cause(@RestPath String name) {
    networks.require(name);

    return new Receipt(1, mischief.trigger());
  }

  private static byte[] withinLimit(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(Limits.MAX_BATCH_BYTES + 1);
    if (bytes.length > Limits.MAX_BATCH_BYTES) {
      throw Problem.of(
              Status.REQUEST_ENTITY_TOO_LARGE,
              "The body is larger than "
                  + Limits.MAX_BATCH_BYTES
                  + " bytes. Send the events in several requests.")
          .exception();
    }
    return bytes;
  }
}
