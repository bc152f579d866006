package io.replan.web.pages;

import io.quarkus.qute.TemplateInstance;
import io.replan.web.NetworkLookup;
import io.replan.web.access.UserRole;
import io.replan.web.actions.WorkbookUpload;
import io.replan.web.lists.RelativeUrl;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Redirects to the first network's overview, or shows a welcome page while there is no network. */
@Path("/")
@Produces(PageTemplates.HTML)
@RolesAllowed({UserRole.VIEWER, UserRole.PLANNER})
public final class HomePage {
  private final NetworkLookup networks;
  private final PageContextFactory contexts;
  private final WorkbookUpload upload;

  HomePage(NetworkLookup networks, PageContextFactory contexts, WorkbookUpload upload) {
    this.networks = networks;
    this.contexts = contexts;
    this.upload = upload;
  }

  @GET
  public Response home(UriInfo request) {
    PageContext context = contexts.withoutNetwork(request);
    return networks.listedNames().stream()
        .findFirst()
        .map(
            name ->
                Response.status(Status.SEE_OTHER)
                    .header(HttpHeaders.LOCATION, "/networks/" + RelativeUrl.encode(name))
                    .build())
        .orElseGet(() -> Response.ok(PageTemplates.welcome(context).render()).build());
  }

  @POST
  @Path("review")
  @RolesAllowed(UserRole.PLANNER)
  public TemplateInstance review(@RestQuery @Nullable String name, InputStream workbook)
      throws IOException {
    return PageTemplates.review(upload.check(name, workbook));
  }
}
