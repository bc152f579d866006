package io.replan.web.api;

import io.replan.engine.NetworkView;
import io.replan.engine.Reconciliation;
import io.replan.engine.ReconciliationReport;
import io.replan.tables.BadInputException;
import io.replan.tables.ErpExportReader;
import io.replan.tables.validation.ValidationIssue;
import io.replan.web.NetworkLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.EventSubmitter;
import io.replan.web.problems.ProblemDetail;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Compares an ERP's export with the live status. It both reads state and sends events, so it needs
 * a planner.
 */
@Path("/api/v1/networks/{name}/reconcile")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(UserRole.PLANNER)
public final class ReconciliationResource {
  private final NetworkLookup networks;
  private final EventSubmitter submitter;

  ReconciliationResource(NetworkLookup networks, EventSubmitter submitter) {
    this.networks = networks;
    this.submitter = submitter;
  }

  @POST
  @Operation(
      summary = "Compare the ERP's export with the live status",
      description =
          "The body is an Excel workbook with any of the sheets stocks, orders, shipments and customer_orders. Quantities are what is still open. A sheet that is absent is not compared.")
  public ReconciliationReport reconcile(
      @RestPath String name,
      @Parameter(description = "When the export was made; by default, now") @RestQuery
          @Nullable String asOf,
      @Parameter(description = "true sends the events that remove the differences") @RestQuery
          @Nullable String apply,
      InputStream workbook)
      throws IOException {
    if (apply != null && !apply.matches("true|false")) {
      throw ProblemDetail.badRequest("\"apply\" must be true or false.");
    }
    ErpExportReader reader = ErpExportReader.readWorkbook(name + ".xlsx", workbook.readAllBytes());
    NetworkView view = networks.require(name);
    if (reader.export().isEmpty()) {
      throw ProblemDetail.badRequest(
          "Nothing was compared.\n" + ValidationIssue.listing(reader.findings()));
    }
    Reconciliation result;
    try {
      result = Reconciliation.of(reader, view, asOf, Instant.now());
    } catch (BadInputException e) {
      throw ProblemDetail.badRequest(String.valueOf(e.getMessage()));
    }
    boolean applying = Boolean.parseBoolean(apply);
    if (applying) {
      submitter.sendCorrections(view, result);
    }
    return result.report(applying);
  }
}
