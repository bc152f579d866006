package io.replan.web.problems;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.replan.wire.BadEventException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever a resource throws into a {@link ProblemDetail}, or into a page for a browser. */
final class HttpExceptionMappers {
  private static final Logger LOG = Logger.getLogger(HttpExceptionMappers.class);

  private final AllowedHttpMethods routes;

  HttpExceptionMappers(AllowedHttpMethods routes) {
    this.routes = routes;
  }

  @CheckedTemplate(basePath = "pages")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance problem(ProblemDetail problem);
  }

  @ServerExceptionMapper
  public Response badEvent(BadEventException bad, HttpServerRequest request) {
    return respond(ProblemDetail.of(Status.BAD_REQUEST, String.valueOf(bad.getMessage())), request)
        .build();
  }

  @ServerExceptionMapper
  public Response badField(MismatchedInputException bad, HttpServerRequest request) {
    return respond(unreadable(bad), request).build();
  }

  @ServerExceptionMapper
  public Response httpError(WebApplicationException exception, HttpServerRequest request) {

    if (exception instanceof ProblemDetailException ours) {
      return respond(ours.problem(), request).build();
    }
    if (exception.getCause() instanceof JacksonException bad) {
      return respond(unreadable(bad), request).build();
    }
    String detail = "Cannot answer " + request.method() + " " + request.path() + ".";
    if (!(exception instanceof NotFoundException || exception instanceof NotAllowedException)) {
      return respond(ProblemDetail.of(exception.getResponse().getStatusInfo(), detail), request)
          .build();
    }
    List<String> methods = routes.methodsAt(request.path());
    if (methods.isEmpty() || methods.contains(request.method().name())) {
      return respond(ProblemDetail.of(Status.NOT_FOUND, detail), request).build();
    }
    String allowed = String.join(", ", methods);
    return respond(
            ProblemDetail.of(Status.METHOD_NOT_ALLOWED, detail + " It takes " + allowed + "."),
            request)
        .header(HttpHeaders.ALLOW, allowed)
        .build();
  }

  /** Answers 401, or redirects a browser to the OpenID Connect provider to sign in. */
  @ServerExceptionMapper(UnauthorizedException.class)
  public Uni<Response> unauthenticated(RoutingContext exchange) {
    HttpAuthenticator authenticator = exchange.get(HttpAuthenticator.class.getName());
    ProblemDetail problem =
        ProblemDetail.of(Status.UNAUTHORIZED, "Sign in, or send a valid bearer token.");
    return authenticator
        .getChallenge(exchange)
        .map(
            challenge -> {
              Response.ResponseBuilder response = respond(problem, exchange.request());
              if (exchange.request().path().startsWith("/api/")
                  && (challenge == null || challenge.status != 401)) {
                response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
              } else if (challenge != null) {
                response.status(challenge.status);
                challenge
                    .getHeaders()
                    .forEach((name, value) -> response.header(name.toString(), value));
              }
              return response.build();
            });
  }

  @ServerExceptionMapper(ForbiddenException.class)
  public Response forbidden(HttpServerRequest request) {
    String detail = "Your role does not allow " + request.method() + " " + request.path() + ".";
    return respond(ProblemDetail.of(Status.FORBIDDEN, detail), request).build();
  }

  @ServerExceptionMapper
  public Response unexpected(Exception failure, HttpServerRequest request) {
    LOG.errorf(failure, "%s %s failed", request.method(), request.path());
    return respond(
            ProblemDetail.of(Status.INTERNAL_SERVER_ERROR, "The cause is in the service's log."),
            request)
        .build();
  }

  private static ProblemDetail unreadable(JacksonException bad) {
    String field =
        bad instanceof JsonMappingException mapping
            ? mapping.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(joining("."))
            : "";
    String fault =
        bad instanceof UnrecognizedPropertyException
            ? "is unknown"
            : "has a value of the wrong kind";
    return ProblemDetail.of(
        Status.BAD_REQUEST,
        field.isEmpty()
            ? "The body is not the JSON that /q/openapi describes for this route."
            : "The field \"%s\" %s.".formatted(field, fault));
  }

  private static Response.ResponseBuilder respond(
      ProblemDetail problem, HttpServerRequest request) {
    Response.ResponseBuilder response = Response.status(problem.status());
    boolean wantsHtml =
        requireNonNullElse(request.getHeader("Accept"), "").startsWith(MediaType.TEXT_HTML);
    return wantsHtml && !request.path().startsWith("/api/")
        ? response.type("text/html;charset=UTF-8").entity(Templates.problem(problem).render())
        : response.type(ProblemDetail.MEDIA_TYPE).entity(problem);
  }
}
