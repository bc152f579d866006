package io.replan.engine.topology;

import io.replan.core.desk.ClockMode;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.plan.Plan;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.Store;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.wire.OutputMessageFactory;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A published network at work: its desk, and the desk's dealings with the solver workers. */
final class NetworkRuntime {
  private final Network network;
  private final NetworkPlanner desk;
  private final SolveTracker dispatch;
  private final Outbox outbox;

  NetworkRuntime(Network network, Store store, Outbox outbox, ClockMode clockwork) {
    this.network = network;
    this.outbox = outbox;
    desk = new NetworkPlanner(store, network, clockwork);
    dispatch = new SolveTracker(network.name(), store, outbox);
  }

  ZoneId zone() {
    return network.settings().timezone();
  }

  void takeOverFrom(@Nullable NetworkRuntime former) {
    desk.loadMasterData(former == null ? null : former.network, outbox.now());
  }

  EventOutcome accept(Event event) {
    return desk.accept(event, outbox.now());
  }

  boolean solving() {
    return desk.solvingSince().isPresent();
  }

  /** Chases a solve that is overdue, and closes the window if it is due. */
  void checkDeadlines() {
    dispatch.retryIfOverdue().ifPresent(this::conclude);
    if (desk.due(outbox.now())) {
      desk.closeWindow(outbox.now()).ifPresent(dispatch::send);
    }
  }

  void receive(SolveMessageChunk chunk) {
    dispatch.receive(chunk).ifPresent(this::conclude);
  }

  void conclude(SolveTracker.Answer answer) {
    dispatch.clear();
    Plan plan = answer.result().plan();
    Optional<Revision> revision =
        plan == null
            ? desk.fail(answer.request(), answer.result().failure(), outbox.now())
            : desk.complete(answer.request(), plan, outbox.now());
    revision.ifPresent(
        made -> OutputMessageFactory.of(network.name(), made).forEach(outbox::publish));
  }
}
