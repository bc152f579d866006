package io.replan.planner.api;

import io.replan.engine.Engine;
import io.replan.planner.Networks;
import io.replan.planner.problems.Problem;
import io.replan.wire.Limits;
import io.replan.wire.Submission;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** Takes events from producers that have no Kafka client. */
@Path("/api/v1/networks/{name}/events")
@Produces(MediaType.APPLICATION_JSON)
public final class EventsResource {
  private static final int KAFKA_PATIENCE_SECONDS = 30;

  private final Engine engine;
  private final Networks networks;

  EventsResource(Engine engine, Networks networks) {
    this.engine = engine;
    this.networks = networks;
  }

  /** How many events Kafka now has. */
  public record Receipt(int accepted) {}

  /** One unreadable event refuses the whole request, before any is sent. */
  @POST
  @ResponseStatus(202)
  public Receipt post(@RestPath String name, InputStream body)
      throws IOException, InterruptedException {
    List<Submission> events = Submission.allOf(withinLimit(body), name);
    networks.named(name);
    try {
      engine.sender().submit(events).get(KAFKA_PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw Problem.unavailable(
              "Kafka has not confirmed the events. Send them again with the same ids: none will count twice.")
          .exception();
    }
    return new Receipt(events.size());
  }

  private static byte[] withinLimit(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(Limits.BATCH_BYTES + 1);
    if (bytes.length > Limits.BATCH_BYTES) {
      throw Problem.of(
              Status.REQUEST_ENTITY_TOO_LARGE,
              "The body is larger than "
                  + Limits.BATCH_BYTES
                  + " bytes. Send the events in several requests.")
          .exception();
    }
    return bytes;
  }
}
