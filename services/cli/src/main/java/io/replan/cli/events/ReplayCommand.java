package io.replan.cli.events;

import io.replan.cli.options.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import io.replan.wire.EventFileReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan replay}. */
@Command(
    name = "replay",
    description =
        "Runs a file of events through the service's rules, without Kafka, and prints each message that would be published. Only clock events close a window.",
    footer = {"%nExample:", "  replan replay examples/two-dc examples/two-dc-events.jsonl"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReplayCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path network;

  @Parameters(index = "1", paramLabel = "EVENTS", description = EventsArgument.DESCRIPTION)
  Path file;

  @Mixin IgnoredJsonOption json = new IgnoredJsonOption();

  private @Nullable EventReplayer replay;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    var events = new EventsArgument(file);
    Network asRead = NetworkArgument.read(network, spec).network();
    var start = new ReplayStartFinder(asRead);
    events.forEach(
        entry -> {
          if (replay != null) {
            take(replay, entry, events);
          } else {
            start.hold(entry).ifPresent(time -> replay = begin(asOf(time, asRead), start, events));
          }
        });
    if (Objects.requireNonNullElseGet(replay, () -> begin(asRead, start, events)).awaitsClock()) {
      err.println(
          "Only a clock event brings a revision. End the file with a clock event to plan on all of it.");
    }
  }

  /**
   * Reads the tables again as of another time. This matters only if their start date defaults to
   * today.
   */
  private Network asOf(Instant time, Network asRead) {
    Settings settings = asRead.settings();
    return settings.start().equals(settings.dayOf(Instant.now()))
        ? NetworkReader.read(network, Clock.fixed(time, ZoneOffset.UTC)).network()
        : asRead;
  }

  private EventReplayer begin(Network tables, ReplayStartFinder start, EventsArgument events) {
    var begun =
        new EventReplayer(
            tables, new Optimizer(), Clock.systemUTC(), spec.commandLine().getOut()::println);
    start.held().forEach(entry -> take(begun, entry, events));
    return begun;
  }

  private void take(EventReplayer running, EventFileReader.Entry entry, EventsArgument events) {
    running
        .take(entry)
        .ifPresent(reason -> spec.commandLine().getErr().println(events.at(entry, reason)));
  }
}
