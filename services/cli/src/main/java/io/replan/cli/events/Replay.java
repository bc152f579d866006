package io.replan.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Desk;
import io.replan.core.desk.Intake;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.plan.Solver;
import io.replan.core.store.MemoryStore;
import io.replan.core.store.Store;
import io.replan.wire.EventFile;
import io.replan.wire.EventReader;
import io.replan.wire.Incoming;
import io.replan.wire.Message;
import io.replan.wire.MessageJson;
import io.replan.wire.OutputMessages;
import io.replan.wire.PublicationPart;
import io.replan.wire.Publications;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One network's desk on the event clock, with entries of a file for input and lines for output. */
final class Replay {
  private final Store store = new MemoryStore();
  private final EventReader reader = new EventReader();
  private final Solver solver;
  private final Clock wall;
  private final Consumer<ObjectNode> output;
  private Network network;
  private Desk desk;
  private long revision;
  private boolean awaitsClock = true;

  Replay(Network network, Solver solver, Clock wall, Consumer<ObjectNode> output) {
    this.network = network;
    this.solver = solver;
    this.wall = wall;
    this.output = output;
    desk = new Desk(store, network, Clockwork.EVENTS);
    desk.loadMasterData(null, wall.instant());
  }

  /**
   * Takes an entry, and publishes what follows from it. Gives the reason if it is a dead letter.
   */
  Optional<String> take(EventFile.Entry entry) {
    Optional<String> refusal =
        apply(reader.read(entry.bytes(), network.name(), network.settings().timezone()));
    refusal.ifPresent(reason -> output.accept(deadLetter(entry, reason)));
    while (desk.due(wall.instant())) {
      desk.revise(solver, wall.instant()).ifPresent(this::publish);
    }
    return refusal;
  }

  /** Whether there are events or tables that no clock event has followed. */
  boolean awaitsClock() {
    return awaitsClock;
  }

  private Optional<String> apply(Incoming incoming) {
    if (incoming instanceof Incoming.Happened happened) {
      return accept(happened.event());
    }
    if (incoming instanceof PublicationPart part) {
      return adopt(part);
    }
    return Optional.of(((Incoming.Refused) incoming).reason());
  }

  private Optional<String> accept(Event event) {
    Intake intake = desk.accept(event, wall.instant());
    if (intake instanceof Intake.Accepted) {
      awaitsClock = !(event.fact() instanceof Fact.Tick);
    }
    return intake instanceof Intake.Refused refused
        ? Optional.of(refused.reason())
        : Optional.empty();
  }

  private Optional<String> adopt(PublicationPart part) {
    Publications.Outcome outcome = new Publications(store).add(part);
    if (outcome instanceof Publications.Complete complete) {
      desk = new Desk(store, complete.network(), Clockwork.EVENTS);
      desk.loadMasterData(network, wall.instant());
      network = complete.network();
      awaitsClock = true;
    }
    return outcome instanceof Publications.Rejected rejected
        ? Optional.of(rejected.reason())
        : Optional.empty();
  }

  private void publish(Revision made) {
    revision = made.summary().number();
    OutputMessages.of(network.name(), made).forEach(message -> output.accept(lineOf(message)));
  }

  private ObjectNode deadLetter(EventFile.Entry entry, String reason) {
    Instant now = new Books(store).now(wall.instant());
    byte[] key = network.name().getBytes(UTF_8);
    return lineOf(OutputMessages.deadLetter("", 0, entry.line(), key, entry.bytes(), reason, now))
        .remove(List.of("sourceTopic", "sourcePartition", "sourceOffset"))
        .put("line", entry.line());
  }

  private ObjectNode lineOf(Message message) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("topic", message.topic().shortName())
        .put("revision", revision)
        .setAll(MessageJson.of(message.value()));
  }
}
