package io.replan.cli.events;

import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import io.replan.wire.EventFileReader;
import io.replan.wire.EventRecordReader;
import io.replan.wire.MasterDataChunking;
import io.replan.wire.MasterDataPart;
import io.replan.wire.ParsedInput;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/**
 * Runs one network's planner in event time and in memory. It reads entries of an event file, and
 * tells a listener what they lead to.
 */
final class EventReplayer {
  private final Store store = new InMemoryStore();
  private final EventRecordReader reader = new EventRecordReader();
  private final Solver solver;
  private final Clock wall;
  private final ReplayListener listener;
  private Tables tables;
  private Network network;
  private NetworkPlanner planner;

  private boolean awaitsClock = true;

  EventReplayer(Reading masterData, Solver solver, Clock wall, ReplayListener listener) {
    tables = masterData.tables();
    network = masterData.network();
    this.solver = solver;
    this.wall = wall;
    this.listener = listener;
    planner = new NetworkPlanner(store, network, Clockwork.EVENTS);
    planner.loadMasterData(null, wall.instant());
  }

  void take(EventFileReader.Entry entry) {
    apply(reader.read(entry.bytes(), network.name(), network.settings().timezone()))
        .ifPresent(reason -> listener.refused(entry, reason, now()));
    while (planner.due(wall.instant())) {
      planner.revise(solver, wall.instant()).ifPresent(listener::revised);
    }
  }

  /** Whether events or tables have arrived since the last clock event. */
  boolean awaitsClock() {
    return awaitsClock;
  }

  private Optional<String> apply(ParsedInput incoming) {
    if (incoming instanceof ParsedInput.ValidEvent valid) {
      return accept(valid.event());
    }
    if (incoming instanceof MasterDataPart part) {
      return adopt(part);
    }
    return Optional.of(((ParsedInput.Rejected) incoming).reason());
  }

  private Optional<String> accept(Event event) {
    EventOutcome outcome = planner.accept(event, wall.instant());
    if (outcome instanceof EventOutcome.Accepted) {
      awaitsClock = !(event.fact() instanceof Fact.Tick);
      if (!awaitsClock) {
        listener.windowClosed(network.settings().dayOf(now()));
      }
    }
    return outcome instanceof EventOutcome.Refused refused
        ? Optional.of(refused.reason())
        : Optional.empty();
  }

  private Optional<String> adopt(MasterDataPart part) {
    MasterDataChunking.Outcome outcome = new MasterDataChunking(store, () -> tables).add(part);
    if (outcome instanceof MasterDataChunking.Complete complete) {
      planner = new NetworkPlanner(store, complete.network(), Clockwork.EVENTS);
      planner.loadMasterData(network, wall.instant());
      network = complete.network();
      tables = complete.tables();
      awaitsClock = true;
    }
    return outcome instanceof MasterDataChunking.Rejected rejected
        ? Optional.of(rejected.reason())
        : Optional.empty();
  }

  private Instant now() {
    return new Books(store).now(wall.instant());
  }
}
