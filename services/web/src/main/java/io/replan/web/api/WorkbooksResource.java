package io.replan.web.api;

import io.replan.web.access.UserRole;
import io.replan.web.actions.SubmissionReceipt;
import io.replan.web.actions.WorkbookUpload;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Checks and publishes master data. The body is an Excel workbook. {@code name} is the network's
 * name, unless the workbook's settings give one.
 */
@Path("/api/v1/workbooks")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(UserRole.PLANNER)
public final class WorkbooksResource {
  private final WorkbookUpload upload;

  WorkbooksResource(WorkbookUpload upload) {
    this.upload = upload;
  }

  @POST
  @Path("check")
  @Operation(summary = "A workbook's problems by cell, and what it would change")
  public WorkbookUpload.Review check(@RestQuery @Nullable String name, InputStream workbook)
      throws IOException {
    return upload.check(name, workbook);
  }

  @POST
  @ResponseStatus(202)
  @Operation(summary = "Publish a workbook")
  public SubmissionReceipt publish(@RestQuery @Nullable String name, InputStream workbook)
      throws IOException {
    return upload.publish(name, workbook);
  }
}
