package io.replan.cli.events;

import io.replan.cli.options.NetworkArgument;
import io.replan.engine.Sender;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.tables.Tables;
import io.replan.tables.overlay.MasterDataPatch;
import io.replan.wire.BadEventException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan publish}. */
@Command(
    name = "publish",
    description = "Checks a network's tables and sends them to a running service.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  replan publish examples/two-dc",
      "  replan publish --patch new-prices --network two-dc"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class PublishCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Option(
      names = "--patch",
      description = "The tables hold only changed rows, with the action column of scenarios.")
  boolean patch;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "The network to patch, unless the patch's settings name it.")
  @Nullable String name;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws InterruptedException {
    if (patch) {
      publishPatch();
    } else {
      publishWhole();
    }
    return ExitCode.OK;
  }

  private void publishWhole() throws InterruptedException {
    if (name != null) {
      throw new BadInputException(
          "--network goes with --patch. Whole tables name their network in settings.");
    }
    Tables tables = NetworkArgument.read(source, spec).tables();
    send(sender -> sender.publish(tables));
    spec.commandLine().getOut().println("Published " + tables.name() + ".");
  }

  private void publishPatch() throws InterruptedException {
    MasterDataPatch changes =
        MasterDataPatch.read(
            source, warning -> spec.commandLine().getErr().println("Warning: " + warning));
    String network =
        Optional.ofNullable(name)
            .or(changes::networkName)
            .map(String::strip)
            .filter(given -> !given.isEmpty())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Give --network NAME: the patch does not say which network it is for."));
    if (changes.networkName().filter(stated -> !stated.equals(network)).isPresent()) {
      throw new BadInputException(
          "--network is " + network + ", but the patch's settings name another network.");
    }
    send(sender -> sender.publishPatch(network, changes));
    spec.commandLine()
        .getOut()
        .println(
            "Sent the patch to "
                + network
                + ". If it does not fit the tables, \"replan tail dead-letters\" says why.");
  }

  private void send(Function<Sender, CompletableFuture<Void>> publication)
      throws InterruptedException {
    ClusterConnection cluster = kafka.reach(List.of(Topic.CONTROL));
    try (Sender sender = cluster.sender()) {
      cluster.confirm(publication.apply(sender));
    } catch (BadEventException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }
}
