package io.replan.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import io.replan.wire.EventFileReader;
import io.replan.wire.EventRecordReader;
import io.replan.wire.MasterDataChunking;
import io.replan.wire.MasterDataPart;
import io.replan.wire.MessageJson;
import io.replan.wire.OutgoingRecord;
import io.replan.wire.OutputMessageFactory;
import io.replan.wire.ParsedInput;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Runs one network's planner in event time and in memory. It reads entries of an event file, and
 * emits each resulting message as a JSON line.
 */
final class EventReplayer {
  private final Store store = new InMemoryStore();
  private final EventRecordReader reader = new EventRecordReader();
  private final Solver solver;
  private final Clock wall;
  private final Consumer<ObjectNode> output;
  private Network network;
  private NetworkPlanner planner;
  private long revision;
  private boolean awaitsClock = true;

  EventReplayer(Network network, Solver solver, Clock wall, Consumer<ObjectNode> output) {
    this.network = network;
    this.solver = solver;
    this.wall = wall;
    this.output = output;
    planner = new NetworkPlanner(store, network, Clockwork.EVENTS);
    planner.loadMasterData(null, wall.instant());
  }

  /**
   * Applies an entry and emits the resulting messages. Returns the reason if the entry is a dead
   * letter.
   */
  Optional<String> take(EventFileReader.Entry entry) {
    Optional<String> rejection =
        apply(reader.read(entry.bytes(), network.name(), network.settings().timezone()));
    rejection.ifPresent(reason -> output.accept(deadLetter(entry, reason)));
    while (planner.due(wall.instant())) {
      planner.revise(solver, wall.instant()).ifPresent(this::publish);
    }
    return rejection;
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
    }
    return outcome instanceof EventOutcome.Refused refused
        ? Optional.of(refused.reason())
        : Optional.empty();
  }

  private Optional<String> adopt(MasterDataPart part) {
    MasterDataChunking.Outcome outcome = new MasterDataChunking(store).add(part);
    if (outcome instanceof MasterDataChunking.Complete complete) {
      planner = new NetworkPlanner(store, complete.network(), Clockwork.EVENTS);
      planner.loadMasterData(network, wall.instant());
      network = complete.network();
      awaitsClock = true;
    }
    return outcome instanceof MasterDataChunking.Rejected rejected
        ? Optional.of(rejected.reason())
        : Optional.empty();
  }

  private void publish(Revision made) {
    revision = made.summary().number();
    OutputMessageFactory.of(network.name(), made)
        .forEach(message -> output.accept(lineOf(message)));
  }

  private ObjectNode deadLetter(EventFileReader.Entry entry, String reason) {
    Instant now = new Books(store).now(wall.instant());
    byte[] key = network.name().getBytes(UTF_8);
    return lineOf(
            OutputMessageFactory.deadLetter("", 0, entry.line(), key, entry.bytes(), reason, now))
        .remove(List.of("sourceTopic", "sourcePartition", "sourceOffset"))
        .put("line", entry.line());
  }

  private ObjectNode lineOf(OutgoingRecord message) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("topic", message.topic().shortName())
        .put("revision", revision)
        .setAll(MessageJson.of(message.value()));
  }
}
