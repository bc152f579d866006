package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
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

/** Connects a published network's planner to the solver workers and the output topics. */
final class NetworkRuntime {
  private final Network network;
  private final NetworkPlanner planner;
  private final SolveTracker solveTracker;
  private final Outbox outbox;

  NetworkRuntime(Network network, Store store, Outbox outbox, Clockwork clockMode) {
    this.network = network;
    this.outbox = outbox;
    planner = new NetworkPlanner(store, network, clockMode);
    solveTracker = new SolveTracker(network.name(), store, outbox);
  }

  ZoneId zone() {
    return network.settings().timezone();
  }

  void takeOverFrom(@Nullable NetworkRuntime former) {
    planner.loadMasterData(former == null ? null : former.network, outbox.now());
  }

  EventOutcome accept(Event event) {
    return planner.accept(event, outbox.now());
  }

  boolean solving() {
    return planner.solvingSince().isPresent();
  }

  /** Brings stock up to date, retries an overdue solve, and closes the window if it is due. */
  void checkDeadlines() {
    planner.catchUp(outbox.now());
    solveTracker.retryIfOverdue().ifPresent(this::conclude);
    if (!planner.due(outbox.now())) {
      return;
    }
    if (planner.retired()) {
      planner.reviseRetired(outbox.now()).ifPresent(this::publish);
    } else {
      planner.closeWindow(outbox.now()).ifPresent(solveTracker::send);
    }
  }

  void receive(SolveMessageChunk chunk) {
    solveTracker.receive(chunk).ifPresent(this::conclude);
  }

  void conclude(SolveTracker.Answer answer) {
    solveTracker.clear();
    Plan plan = answer.result().plan();
    Optional<Revision> revision =
        plan == null
            ? planner.fail(answer.request(), answer.result().failure(), outbox.now())
            : planner.complete(answer.request(), plan, outbox.now());
    revision.ifPresent(this::publish);
  }

  private void publish(Revision revision) {
    OutputMessageFactory.of(network.name(), revision).forEach(outbox::publish);
  }
}
