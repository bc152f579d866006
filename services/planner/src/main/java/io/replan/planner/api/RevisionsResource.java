package io.replan.planner.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Receipt;
import io.replan.planner.actions.Steering;
import io.replan.planner.journal.Journal;
import io.replan.planner.journal.OrderEntry;
import io.replan.planner.lists.Paging;
import io.replan.planner.problems.Problem;
import io.replan.planner.whatif.Comparison;
import io.replan.planner.whatif.WhatIf;
import io.replan.wire.MessageJson;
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

/** Revisions that were made, asked for, or only supposed. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class RevisionsResource {
  private final Networks networks;
  private final Journal journal;
  private final Steering steering;
  private final WhatIf whatIf;

  RevisionsResource(Networks networks, Journal journal, Steering steering, WhatIf whatIf) {
    this.networks = networks;
    this.journal = journal;
    this.steering = steering;
    this.whatIf = whatIf;
  }

  @GET
  @Path("revisions")
  @Operation(summary = "Recent revisions, the latest first")
  public RestResponse<List<ObjectNode>> revisions(@RestPath String name, @BeanParam Paging paging) {
    return paging
        .of(Revisions.newestFirst(networks.require(name)))
        .response(revision -> MessageJson.of(name, revision));
  }

  @GET
  @Path("revisions/{number}/changes")
  @Operation(summary = "A recent revision's order messages")
  public RestResponse<List<OrderEntry>> changes(
      @RestPath String name, @RestPath long number, @BeanParam Paging paging) {
    return paging
        .of(journal.changesIn(name, Revisions.require(networks.require(name), number).number()))
        .response();
  }

  @POST
  @Path("revisions")
  @ResponseStatus(202)
  @RolesAllowed(Role.PLANNER)
  @Operation(summary = "Replan now")
  public Receipt replan(@RestPath String name) {
    return steering.replan(networks.require(name));
  }

  @POST
  @Path("what-if")
  @RolesAllowed(Role.PLANNER)
  @Operation(summary = "Plan for supposed disruptions, and publish nothing")
  public Comparison whatIf(@RestPath String name, WhatIf.@Nullable Scenario scenario) {
    return whatIf.compare(networks.require(name), Problem.requireBody(scenario));
  }
}
