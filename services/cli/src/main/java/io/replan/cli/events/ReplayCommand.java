package io.replan.cli.events;

import io.replan.cli.NetworkArgument;
import io.replan.optimizer.Optimizer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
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

  @Mixin JsonOnly json = new JsonOnly();

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    var events = new EventsArgument(file);
    var replay =
        new Replay(
            NetworkArgument.read(network, spec).network(),
            new Optimizer(),
            Clock.systemUTC(),
            spec.commandLine().getOut()::println);
    events.forEach(
        entry -> replay.take(entry).ifPresent(reason -> err.println(events.at(entry, reason))));
    if (replay.awaitsClock()) {
      err.println(
          "Only a clock event brings a revision. End the file with a clock event to plan on all of it.");
    }
  }
}
