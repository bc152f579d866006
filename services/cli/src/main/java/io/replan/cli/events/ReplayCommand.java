package io.replan.cli.events;

import io.replan.cli.options.NetworkArgument;
import io.replan.core.network.Settings;
import io.replan.optimizer.Optimizer;
import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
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
import picocli.CommandLine.Option;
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

  @Option(
      names = "--summary",
      description =
          "Prints orders, alerts and refused events by day, for people, in place of JSON.")
  boolean summary;

  @Mixin IgnoredJsonOption json = new IgnoredJsonOption();

  private @Nullable EventReplayer replay;

  @Override
  public void run() {
    if (summary && json.given) {
      throw new BadInputException("Give --summary or --json, not both.");
    }
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    var events = new EventsArgument(file);
    Reading asRead = NetworkArgument.read(network, spec);
    ReplayListener printer =
        summary
            ? new ReplaySummaryPrinter(out)
            : new ReplayJsonPrinter(asRead.network().name(), events, out, err);
    var start = new ReplayStartFinder(asRead.network());
    events.forEach(
        entry -> {
          if (replay != null) {
            replay.take(entry);
          } else {
            start.hold(entry).ifPresent(time -> replay = begin(asOf(time, asRead), start, printer));
          }
        });
    EventReplayer ended =
        Objects.requireNonNullElseGet(replay, () -> begin(asRead, start, printer));
    printer.finished();
    if (ended.awaitsClock()) {
      err.println(
          "Only a clock event brings a revision. End the file with a clock event to plan on all of it.");
    }
  }

  /**
   * Reads the tables again as of another time. This matters only if their start date defaults to
   * today.
   */
  private Reading asOf(Instant time, Reading asRead) {
    Settings settings = asRead.network().settings();
    return settings.start().equals(settings.dayOf(Instant.now()))
        ? NetworkReader.read(network, Clock.fixed(time, ZoneOffset.UTC))
        : asRead;
  }

  private static EventReplayer begin(
      Reading tables, ReplayStartFinder start, ReplayListener printer) {
    var begun = new EventReplayer(tables, new Optimizer(), Clock.systemUTC(), printer);
    start.held().forEach(begun::take);
    return begun;
  }
}
