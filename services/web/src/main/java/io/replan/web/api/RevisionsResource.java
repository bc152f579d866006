package io.replan.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.web.NetworkLookup;
import io.replan.web.RevisionLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.PlannerCommands;
import io.replan.web.actions.SubmissionReceipt;
import io.replan.web.lists.PagingParameters;
import io.replan.web.messages.OrderMessageView;
import io.replan.web.messages.RecentMessages;
import io.replan.web.problems.ProblemDetail;
import io.replan.web.whatif.WhatIfComparison;
import io.replan.web.whatif.WhatIfService;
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

/** Lists and requests revisions, and solves what-if scenarios. */
@Path("/api/v1/networks/{name}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class RevisionsResource {
  private final NetworkLookup networks;
  private final RecentMessages messages;
  private final PlannerCommands commands;
  private final WhatIfService whatIf;

  RevisionsResource(
      NetworkLookup networks,
      RecentMessages messages,
      PlannerCommands commands,
      WhatIfService whatIf) {
    this.networks = networks;
    this.messages = messages;
    this.commands = commands;
    this.whatIf = whatIf;
  }

  @GET
  @Path("revisions")
  @Operation(summary = "Recent revisions, the latest first")
  public RestResponse<List<ObjectNode>> revisions(
      @RestPath String name, @BeanParam PagingParameters paging) {
    return paging
        .of(RevisionLookup.newestFirst(networks.require(name)))
        .response(revision -> MessageJson.of(name, revision));
  }

  @GET
  @Path("revisions/{number}/changes")
  @Operation(summary = "A recent revision's order messages")
  public RestResponse<List<OrderMessageView>> changes(
      @RestPath String name, @RestPath long number, @BeanParam PagingParameters paging) {
    return paging
        .of(
            messages.changesIn(
                name, RevisionLookup.require(networks.require(name), number).number()))
        .response();
  }

  @POST
  @Path("revisions")
  @ResponseStatus(202)
  @RolesAllowed(UserRole.PLANNER)
  @Operation(summary = "Replan now")
  public SubmissionReceipt replan(@RestPath String name) {
    return commands.replan(networks.require(name));
  }

  @POST
  @Path("what-if")
  @RolesAllowed(UserRole.PLANNER)
  @Operation(summary = "Plan for supposed disruptions, and publish nothing")
  public WhatIfComparison whatIf(@RestPath String name, WhatIfService.@Nullable Scenario scenario) {
    return whatIf.compare(networks.require(name), ProblemDetail.requireBody(scenario));
  }
}
