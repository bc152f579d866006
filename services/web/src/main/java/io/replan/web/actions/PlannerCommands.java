package io.replan.web.actions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.orders.Order;
import io.replan.core.orders.PendingDecisions;
import io.replan.engine.NetworkView;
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

/** A planner's decisions and reports. Each is checked whole before any of it is sent. */
@Singleton
public final class PlannerCommands {
  private final EventSubmitter dispatch;

  PlannerCommands(EventSubmitter dispatch) {
    this.dispatch = dispatch;
  }

  public SubmissionReceipt decide(NetworkView view, OrderDecisionRequest decision) {
    Fact.Verdict ruling =
        EnumParameter.parse(
            "verdict", requireNonNullElse(decision.verdict(), ""), Fact.Verdict.class);
    String verdict = ruling.keyword();
    List<String> ids =
        requireNonNullElse(decision.orders(), List.<String>of()).stream().distinct().toList();
    if (ids.isEmpty()) {
      throw ProblemDetail.badRequest("Choose at least one order.");
    }
    if (ids.size() > 1 && (decision.quantity() != null || decision.depart() != null)) {
      throw ProblemDetail.badRequest("A quantity or a date can be set for one order at a time.");
    }
    ids.forEach(id -> requireAllowed(requireOrder(view, id), ruling, decision));
    List<ObjectNode> events =
        ids.stream()
            .map(
                id ->
                    dispatch
                        .newEventByCaller(view, "order." + verdict)
                        .put("order", id)
                        .put("quantity", decision.quantity())
                        .put("depart", Objects.toString(decision.depart(), null)))
            .toList();
    String which = ids.size() == 1 ? ids.get(0) : ids.size() + " orders";
    return dispatch.send(
        view, events, "You " + verdict + " " + which + ". The next revision shows it.");
  }

  public SubmissionReceipt replan(NetworkView view) {
    return dispatch.send(
        view,
        List.of(dispatch.newEventByCaller(view, "replan.requested")),
        "A revision is requested.");
  }

  public SubmissionReceipt reportDisruption(NetworkView view, DisruptionRequest trouble) {
    return dispatch.send(
        view, List.of(trouble.toEvent(view)), "The disruption is reported. A revision follows.");
  }

  public SubmissionReceipt clearDisruption(NetworkView view, String id) {
    if (view.books().disruptions().stream().noneMatch(known -> known.id().equals(id))) {
      throw ProblemDetail.notFound("There is no disruption \"" + id + "\".");
    }
    ObjectNode event = EventSubmitter.newEvent(view, "disruption.cleared").put("disruption", id);
    return dispatch.send(view, List.of(event), "The disruption is cleared. A revision follows.");
  }

  /** Sends a dead letter again: as it was, or with mended text. */
  public SubmissionReceipt resend(
      NetworkView view, DeadLetterView letter, @Nullable String mended) {
    return dispatch.relay(
        mended != null
            ? Submission.of(mended.getBytes(UTF_8), view.name())
            : Submission.ofEntry(letter.json(), view.name()));
  }

  /** Fails the request if there is no such order. */
  public static Order requireOrder(NetworkView view, @Nullable String id) {
    return Optional.ofNullable(id)
        .flatMap(known -> view.books().order(new OrderId(known)))
        .orElseThrow(
            () -> ProblemDetail.notFound("There is no order \"" + id + "\" in the order book."));
  }

  private static void requireAllowed(
      Order order, Fact.Verdict verdict, OrderDecisionRequest decision) {
    Optional<String> objection =
        PendingDecisions.refusalReason(
            new Fact.Decided(verdict, order.id(), "", decision.quantity(), decision.depart()),
            order);
    if (objection.isPresent()) {
      throw ProblemDetail.of(Status.CONFLICT, "Nothing was sent: " + objection.get()).exception();
    }
  }
}
