package io.replan.web.api;

import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.PlannerCommands;
import io.replan.web.actions.SubmissionReceipt;
import io.replan.web.lists.PagingParameters;
import io.replan.web.messages.DeadLetterView;
import io.replan.web.messages.RecentMessages;
import io.replan.web.problems.ProblemDetail;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Lists and resends events that the engine rejected. */
@Path("/api/v1/networks/{name}/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class DeadLettersResource {
  private final NetworkLookup networks;
  private final RecentMessages messages;
  private final PlannerCommands commands;

  DeadLettersResource(NetworkLookup networks, RecentMessages messages, PlannerCommands commands) {
    this.networks = networks;
    this.messages = messages;
    this.commands = commands;
  }

  /** The text to send in place of the original, if any. */
  @Schema(name = "Mended")
  public record Correction(@Nullable String value) {}

  @GET
  @Operation(summary = "Recent dead letters of this network, and those of no known network")
  public RestResponse<List<DeadLetterView>> list(
      @RestPath String name, @BeanParam PagingParameters paging) {
    return paging.of(deadLettersOf(networks.require(name))).response();
  }

  @POST
  @Path("{id}/resend")
  @ResponseStatus(202)
  @RolesAllowed(UserRole.PLANNER)
  @Operation(summary = "Send a dead letter again, as it was or mended")
  public SubmissionReceipt resend(
      @RestPath String name, @RestPath String id, @Nullable Correction correction) {
    NetworkView view = networks.require(name);
    DeadLetterView letter =
        deadLettersOf(view).stream()
            .filter(known -> known.id().equals(id))
            .findAny()
            .orElseThrow(
                () -> ProblemDetail.notFound("There is no recent dead letter \"" + id + "\"."));
    return commands.resend(view, letter, correction == null ? null : correction.value());
  }

  private List<DeadLetterView> deadLettersOf(NetworkView view) {
    return messages.deadLettersOf(view.name(), networks.publishedNames());
  }
}
