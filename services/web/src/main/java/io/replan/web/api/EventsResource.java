package io.replan.web.api;

import io.replan.web.DemoDisruptionHook;
import io.replan.web.NetworkLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.DisruptionRequest;
import io.replan.web.actions.EventSubmitter;
import io.replan.web.actions.PlannerCommands;
import io.replan.web.actions.SubmissionReceipt;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.MessageLimits;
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

/** Accepts events from producers that have no Kafka client, and disruptions from planners. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(UserRole.PLANNER)
public final class EventsResource {
  private final NetworkLookup networks;
  private final EventSubmitter submitter;
  private final PlannerCommands commands;
  private final DemoDisruptionHook demoHook;

  EventsResource(
      NetworkLookup networks,
      EventSubmitter submitter,
      PlannerCommands commands,
      DemoDisruptionHook demoHook) {
    this.networks = networks;
    this.submitter = submitter;
    this.commands = commands;
    this.demoHook = demoHook;
  }

  @POST
  @Path("events")
  @ResponseStatus(202)
  @RolesAllowed({UserRole.PRODUCER, UserRole.PLANNER})
  @Operation(summary = "Send one event or an array. One unreadable event refuses them all")
  public SubmissionReceipt post(@RestPath String name, InputStream body) throws IOException {
    List<Submission> events = Submission.allOf(withinLimit(body), name);
    networks.require(name);
    return submitter.relay(events);
  }

  @POST
  @Path("disruptions")
  @ResponseStatus(202)
  @Operation(summary = "Report a disruption")
  public SubmissionReceipt report(@RestPath String name, @Nullable DisruptionRequest disruption) {
    return commands.reportDisruption(networks.require(name), ProblemDetail.requireBody(disruption));
  }

  @DELETE
  @Path("disruptions/{id}")
  @ResponseStatus(202)
  @Operation(summary = "Clear a disruption")
  public SubmissionReceipt clear(@RestPath String name, @RestPath String id) {
    return commands.clearDisruption(networks.require(name), id);
  }

  @POST
  @Path("demo-disruption")
  @ResponseStatus(202)
  @Operation(summary = "In the demo, cause a disruption")
  public SubmissionReceipt cause(@RestPath String name) {
    networks.require(name);

    return new SubmissionReceipt(1, demoHook.trigger());
  }

  private static byte[] withinLimit(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(MessageLimits.MAX_BATCH_BYTES + 1);
    if (bytes.length > MessageLimits.MAX_BATCH_BYTES) {
      throw ProblemDetail.of(
              Status.REQUEST_ENTITY_TOO_LARGE,
              "The body is larger than "
                  + MessageLimits.MAX_BATCH_BYTES
                  + " bytes. Send the events in several requests.")
          .exception();
    }
    return bytes;
  }
}
