package io.replan.web.actions;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.identity.SecurityIdentity;
import io.replan.core.events.Fact;
import io.replan.engine.Engine;
import io.replan.engine.NetworkView;
import io.replan.engine.Reconciliation;
import io.replan.schemas.Topic;
import io.replan.tables.Tables;
import io.replan.web.NetworkLookup;
import io.replan.web.access.AuthenticationSettings;
import io.replan.web.access.UserRole;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.EventRecordReader;
import io.replan.wire.ParsedInput;
import io.replan.wire.Submission;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response.Status;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sends events to Kafka on behalf of the current caller, and waits for the acknowledgement. */
@Singleton
public final class EventSubmitter {
  private static final int KAFKA_TIMEOUT_SECONDS = 30;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final EventRecordReader READER = new EventRecordReader();

  private final Engine engine;
  private final AuthenticationSettings authentication;
  private final SecurityIdentity caller;

  EventSubmitter(Engine engine, AuthenticationSettings authentication, SecurityIdentity caller) {
    this.engine = engine;
    this.authentication = authentication;
    this.caller = caller;
  }

  /** A new event of this type, dated by the network's clock. */
  static ObjectNode newEvent(NetworkView view, String type) {
    return JSON.createObjectNode()
        .put("id", UUID.randomUUID().toString())
        .put("network", view.name())
        .put("time", NetworkLookup.now(view).toString())
        .put("type", type);
  }

  /** A new event with the caller's name in {@code by}. */
  ObjectNode newEventByCaller(NetworkView view, String type) {
    return newEvent(view, type).put("by", caller.getPrincipal().getName());
  }

  SubmissionReceipt send(NetworkView view, List<ObjectNode> events, String message) {
    List<Submission> checked =
        events.stream()
            .flatMap(event -> Submission.of(event.toString().getBytes(UTF_8), view.name()).stream())
            .toList();
    await(engine.sender().submit(checked));
    return new SubmissionReceipt(checked.size(), message);
  }

  /**
   * Sends events that the caller wrote. Control events other than clock ticks need the planner
   * role, and a decision, request or change of mode must not carry another's name.
   */
  public SubmissionReceipt relay(List<Submission> events) {
    await(engine.sender().submit(events.stream().map(this::authorize).toList()));
    return new SubmissionReceipt(events.size(), "Sent.");
  }

  /** Sends the events that remove a reconciliation's differences. */
  public void sendCorrections(NetworkView view, Reconciliation reconciliation) {
    await(engine.sender().send(view.name(), reconciliation.events()));
  }

  SubmissionReceipt publish(Tables tables) {
    await(engine.sender().publish(tables));
    boolean retired =
        engine.networks().find(tables.name()).filter(NetworkLookup::retired).isPresent();
    return new SubmissionReceipt(
        1,
        "Published \""
            + tables.name()
            + "\". "
            + (retired ? "It stays retired until it is resumed." : "A revision follows."));
  }

  private Submission authorize(Submission event) {
    if (authentication.disabled() || event.topic() != Topic.CONTROL || event.clock()) {
      return event;
    }
    if (!caller.hasRole(UserRole.PLANNER)) {
      throw ProblemDetail.of(
              Status.FORBIDDEN,
              "Only a planner may send decisions, requests and master data. Nothing was sent.")
          .exception();
    }
    String name = caller.getPrincipal().getName();
    if (READER.read(event.value(), event.network(), ZoneOffset.UTC)
            instanceof ParsedInput.ValidEvent valid
        && namesAnother(valid.event().fact(), name)) {
      throw ProblemDetail.of(
              Status.FORBIDDEN, "\"by\" must be your own name, " + name + ". Nothing was sent.")
          .exception();
    }
    return event;
  }

  private static boolean namesAnother(Fact fact, String name) {
    if (fact instanceof Fact.ModeChanged change) {
      return namesAnother(change.by(), name);
    }
    if (fact instanceof Fact.ReplanRequested request) {
      return namesAnother(request.by(), name);
    }
    return fact instanceof Fact.Decided decided && !decided.by().equals(name);
  }

  private static boolean namesAnother(String optionalBy, String name) {
    return !optionalBy.equals(name) && !optionalBy.equals(EventRecordReader.UNNAMED_PLANNER);
  }

  private static void await(CompletableFuture<?> sending) {
    try {
      sending.get(KAFKA_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unconfirmed();
    } catch (ExecutionException | TimeoutException e) {
      throw unconfirmed();
    }
  }

  private static WebApplicationException unconfirmed() {
    return ProblemDetail.unavailable(
        "Kafka has not confirmed the events. Send them again: an id never counts twice.");
  }
}
