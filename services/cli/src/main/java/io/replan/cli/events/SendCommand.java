package io.replan.cli.events;

import io.replan.engine.Sender;
import io.replan.schemas.Topic;
import io.replan.wire.BadEventException;
import io.replan.wire.Submission;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan send}. */
@Command(
    name = "send",
    description = "Sends events to a running service. A bad line is named, and the rest are sent.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  replan send examples/two-dc-events.jsonl",
      "  replan tail dead-letters | replan send -"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class SendCommand implements Callable<Integer> {
  private static final int MAX_ERRORS_SHOWN = 100;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "EVENTS", description = EventsArgument.DESCRIPTION)
  Path file;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "The network that the events are for, if they do not say.")
  @Nullable String network;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  private final Deque<CompletableFuture<Void>> unconfirmed = new ArrayDeque<>();
  private long sent;
  private long refused;

  @Override
  public Integer call() throws InterruptedException {
    var events = new EventsArgument(file);
    ClusterConnection cluster = kafka.reach(Topic.INPUTS);
    try (Sender sender = cluster.sender()) {
      events.forEach(
          entry -> {
            try {
              unconfirmed.add(sender.submit(Submission.ofEntry(entry.bytes(), network)));
              sent++;
            } catch (BadEventException e) {
              refuse(events.at(entry, String.valueOf(e.getMessage())));
            }
            while (!unconfirmed.isEmpty() && unconfirmed.getFirst().isDone()) {
              cluster.confirm(unconfirmed.removeFirst());
            }
          });
      unconfirmed.forEach(cluster::confirm);
    }
    spec.commandLine().getOut().println("Sent " + sent + (sent == 1 ? " event." : " events."));
    if (refused > 0) {
      spec.commandLine()
          .getErr()
          .println(
              refused
                  + " more could not be sent. Mend the file and send it again: an id counts once.");
    }
    return refused == 0 ? ExitCode.OK : ExitCode.USAGE;
  }

  private void refuse(String problem) {
    if (++refused <= MAX_ERRORS_SHOWN) {
      spec.commandLine().getErr().println(problem);
    }
  }
}
