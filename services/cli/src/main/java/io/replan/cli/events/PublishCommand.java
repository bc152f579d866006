package io.replan.cli.events;

import io.replan.cli.options.NetworkArgument;
import io.replan.engine.Sender;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.tables.Tables;
import io.replan.wire.BadEventException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan publish}. */
@Command(
    name = "publish",
    description = "Checks a network's tables and sends them to a running service.",
    sortOptions = false,
    footer = {"%nExample:", "  replan publish examples/two-dc"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class PublishCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path network;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws InterruptedException {
    Tables tables = NetworkArgument.read(network, spec).tables();
    ClusterConnection cluster = kafka.reach(List.of(Topic.CONTROL));
    try (Sender sender = cluster.sender()) {
      cluster.confirm(sender.publish(tables));
    } catch (BadEventException e) {
      throw new BadInputException(network + ": " + e.getMessage(), e);
    }
    spec.commandLine().getOut().println("Published " + tables.name() + ".");
    return ExitCode.OK;
  }
}
