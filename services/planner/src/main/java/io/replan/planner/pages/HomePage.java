package io.replan.planner.pages;

import io.quarkus.qute.TemplateInstance;
import io.replan.planner.Networks;
import io.replan.planner.access.Role;
import io.replan.planner.actions.Upload;
import io.replan.planner.lists.Address;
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

/** The way in: the first network's overview, or what to do while there is none. */
@Path("/")
@Produces(Templates.HTML)
@RolesAllowed({Role.VIEWER, Role.PLANNER})
public final class HomePage {
  private final Networks networks;
  private final Frames frames;
  private final Upload upload;

  HomePage(Networks networks, Frames frames, Upload upload) {
    this.networks = networks;
    this.frames = frames;
    this.upload = upload;
  }

  @GET
  public Response home(UriInfo request) {
    Frame frame = frames.withoutNetwork(request);
    return networks.names().stream()
        .findFirst()
        .map(
            name ->
                Response.status(Status.SEE_OTHER)
                    .header(HttpHeaders.LOCATION, "/networks/" + Address.encode(name))
                    .build())
        .orElseGet(() -> Response.ok(Templates.welcome(frame).render()).build());
  }

  @POST
  @Path("review")
  @RolesAllowed(Role.PLANNER)
  public TemplateInstance review(@RestQuery @Nullable String name, InputStream workbook)
      throws IOException {
    return Templates.review(upload.check(name, workbook));
  }
}
