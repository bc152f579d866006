package io.replan.web.actions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.events.Fact;
import io.replan.core.orders.Order;
import io.replan.core.orders.PendingDecisions;
import io.replan.engine.NetworkView;
import io.replan.web.OrderLookup;
import io.replan.web.lists.EnumParameter;
import io.replan.web.messages.DeadLetterView;
import io.replan.web.problems.ProblemDetail;
import io.replan.wire.Submission;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;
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

    List<String> ids =
        requireNonNullElse(decision.orders(), List.<String>of()).stream()
            .map(name -> OrderLookup.require(view, name).id().value())
            .distinct()
            .toList();
    if (ids.isEmpty()) {
      throw ProblemDetail.badRequest("Choose at least one order.");
    }
    if (ids.size() > 1 && (decision.quantity() != null || decision.depart() != null)) {
      throw ProblemDetail.badRequest("A quantity or a date can be set for one order at a time.");
    }
    ids.forEach(id -> requireAllowed(OrderLookup.require(view, id), verdict, decision));
    List<ObjectNode> events =
        ids.stream()
            .map(
                id ->
                    submitter
                        .newEventByCaller(view, "order." + verdict.keyword())
                        .put("order", id)
                        .put("quantity", decision.quantity())
                        .put("depart", Objects.toString(decision.depart(), null)))
            .toList();
    String which = ids.size() == 1 ? ids.get(0) : ids.size() + " orders";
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

  private static void requireAllowed(
      Order order, Fact.Verdict verdict, OrderDecisionRequest decision) {
    Optional<String> refusal =
        PendingDecisions.refusalReason(
            new Fact.Decided(verdict, order.id(), "", decision.quantity(), decision.depart()),
            order);
    if (refusal.isPresent()) {
      throw ProblemDetail.of(Status.CONFLICT, "Nothing was sent: " + refusal.get()).exception();
    }
  }
}
