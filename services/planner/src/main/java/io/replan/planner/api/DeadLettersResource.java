package io.replan.planner.api;

import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Receipt;
import io.replan.planner.actions.Steering;
import io.replan.planner.journal.Journal;
import io.replan.planner.journal.Letter;
import io.replan.planner.lists.Paging;
import io.replan.planner.problems.Problem;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Events that could not be used. */
@Path("/api/v1/networks/{name}/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class DeadLettersResource {
  private final Networks networks;
  private final Journal journal;
  private final Steering steering;

  DeadLettersResource(Networks networks, Journal journal, Steering steering) {
    this.networks = networks;
    this.journal = journal;
    this.steering = steering;
  }

  /** The text to send in place of the original, if any. */
  public record Mended(@Nullable String value) {}

  @GET
  @Operation(summary = "Recent dead letters of this network, and those of no known network")
  public RestResponse<List<Letter>> list(@RestPath String name, @BeanParam Paging paging) {
    return paging.of(lettersOf(networks.require(name))).response();
  }

  @POST
  @Path("{id}/resend")
  @ResponseStatus(202)
  @RolesAllowed(Role.PLANNER)
  @Operation(summary = "Send a dead letter again, as it was or mended")
  public Receipt resend(@RestPath String name, @RestPath String id, @Nullable Mended mended) {
    NetworkView view = networks.require(name);
    Letter letter =
        lettersOf(view).stream()
            .filter(known -> known.id().equals(id))
            .findAny()
            .orElseThrow(() -> Problem.notFound("There is no recent dead letter \"" + id + "\"."));
    return steering.resend(view, letter, mended == null ? null : mended.value());
  }

  private List<Letter> lettersOf(NetworkView view) {
    return journal.deadLettersOf(view.name(), networks.names());
  }
}
