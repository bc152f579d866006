package io.replan.web.actions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.OrderLookup;
import io.replan.web.lists.EnumParameter;
import io.replan.web.messages.DeadLetterView;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.Submission;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a planner's commands into events. Each command is validated in full before any of its
 * events is sent.
 */
@Singleton
public final class PlannerCommands {
  private final EventSubmitter submitter;

  PlannerCommands(EventSubmitter submitter) {
    this.submitter = submitter;
  }

  public SubmissionReceipt decide(NetworkView view, OrderDecisionRequest decision) {
    Fact.Verdict verdict =
        EnumParameter.parse(
            "verdict", requireNonNullElse(decision.verdict(), ""), Fact.Verdict.class);

    List<String> names = requireNonNullElse(decision.orders(), List.of());
    Map<String, Integer> versions = requireNonNullElse(decision.versions(), Map.of());
    for (String name : versions.keySet()) {
      if (!names.contains(name)) {
        throw ProblemDetail.badRequest(
            "\"versions\" has " + name + ", which is not in \"orders\".");
      }
    }
    Map<OrderId, Fact.Decided> decisions = new LinkedHashMap<>();
    for (String name : names) {
      Order order = OrderLookup.require(view, name);
      // Without a version, the decision covers the order as it is checked here.
      int version =
          requireNonNullElse(
              versions.get(name), requireNonNullElse(decision.version(), order.version()));
      decisions.putIfAbsent(
          order.id(),
          new Fact.Decided(
              verdict, order.id(), "", decision.quantity(), decision.depart(), version));
    }
    if (decisions.isEmpty()) {
      throw ProblemDetail.badRequest("Choose at least one order.");
    }
    if (decisions.size() > 1 && (decision.quantity() != null || decision.depart() != null)) {
      throw ProblemDetail.badRequest("A quantity or a date can be set for one order at a time.");
    }
    if (decisions.size() > 1 && decision.version() != null) {
      throw ProblemDetail.badRequest(
          "\"version\" is for one order. For several, give \"versions\".");
    }
    decisions.values().forEach(decided -> requireAllowed(view, decided));
    List<ObjectNode> events =
        decisions.values().stream()
            .map(
                decided ->
                    submitter
                        .newEventByCaller(view, "order." + verdict.keyword())
                        .put("order", decided.order().value())
                        .put("version", decided.version())
                        .put("quantity", decided.quantity())
                        .put("depart", Objects.toString(decided.depart(), null)))
            .toList();
    String which =
        decisions.size() == 1
            ? decisions.keySet().iterator().next().value()
            : decisions.size() + " orders";
    return submitter.send(
        view, events, "You " + verdict.keyword() + " " + which + ". The next revision shows it.");
  }

  public SubmissionReceipt replan(NetworkView view) {
    return submitter.send(
        view,
        List.of(submitter.newEventByCaller(view, "replan.requested")),
        "A revision is requested.");
  }

  public SubmissionReceipt reportDisruption(NetworkView view, DisruptionRequest disruption) {
    return submitter.send(
        view, List.of(disruption.toEvent(view)), "The disruption is reported. A revision follows.");
  }

  public SubmissionReceipt clearDisruption(NetworkView view, String id) {
    if (view.books().disruptions().stream().noneMatch(known -> known.id().equals(id))) {
      throw ProblemDetail.notFound("There is no disruption \"" + id + "\".");
    }
    ObjectNode event = EventSubmitter.newEvent(view, "disruption.cleared").put("disruption", id);
    // The report may be dated ahead of the network's clock, and an earlier clearing would not end
    // it.
    view.books()
        .lastReported(id)
        .filter(NetworkLookup.now(view)::isBefore)
        .ifPresent(time -> event.put("time", time.toString()));
    return submitter.send(view, List.of(event), "The disruption is cleared. A revision follows.");
  }

  /** Sends a dead letter again, either unchanged or with corrected text. */
  public SubmissionReceipt resend(
      NetworkView view, DeadLetterView letter, @Nullable String correction) {
    return submitter.relay(
        correction != null
            ? Submission.of(correction.getBytes(UTF_8), view.name())
            : Submission.ofEntry(letter.json(), view.name()));
  }

  private static void requireAllowed(NetworkView view, Fact.Decided decided) {
    Optional<String> refusal =
        view.books().refusalReason(decided, view.network(), NetworkLookup.now(view));
    if (refusal.isPresent()) {
      throw ProblemDetail.of(Status.CONFLICT, "Nothing was sent: " + refusal.get()).exception();
    }
  }
}
