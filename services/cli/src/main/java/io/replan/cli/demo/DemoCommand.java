package io.replan.cli.demo;

import io.replan.cli.serve.RunningService;
import io.replan.cli.serve.ServiceOptions;
import io.replan.core.desk.Clockwork;
import io.replan.core.network.Network;
import io.replan.tables.BadInputException;
import io.replan.tables.Tables;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code replan demo}. */
@Command(
    name = "demo",
    description = "Runs the service with a simulated company that carries out its orders.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class DemoCommand implements Callable<Integer> {
  private static final double MAX_DAY_SECONDS = 86_400;

  @Spec CommandSpec spec;

  @Option(
      names = "--day-seconds",
      paramLabel = "S",
      description = "How long a simulated day lasts, at the least (${DEFAULT-VALUE}).")
  double daySeconds = 4;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides demand, lead times and disruptions (${DEFAULT-VALUE}).")
  long seed = 1;

  @Mixin ServiceOptions options = new ServiceOptions();

  @Override
  public Integer call() throws InterruptedException {
    if (!(daySeconds >= 0 && daySeconds <= MAX_DAY_SECONDS)) {
      throw new BadInputException("--day-seconds must be from 0 to 86400, not " + daySeconds + ".");
    }
    Tables tables = DemoNetwork.tables(Clock.systemUTC());
    say("Starting Kafka and the planner.");
    try (DemoTempFolder folder =
        DemoTempFolder.in(options.hasDataDir() ? options.dataDir() : null)) {
      options.useDataDir(folder.path());
      try (RunningService service =
          RunningService.start(options, Clockwork.EVENTS, /* logSolves= */ false, folder)) {
        run(service, tables);
      }
    }
    return 0;
  }

  private void run(RunningService service, Tables tables) throws InterruptedException {
    service.awaitReady();
    if (service.engine().networks().find(tables.name()).isPresent()) {
      throw new BadInputException(
          "This cluster has a network named %s already, and the demo must begin afresh. Choose another --topic-prefix."
              .formatted(tables.name()));
    }
    service.publish(tables);
    Network network = tables.network();
    Duration day = Duration.ofMillis(Math.round(1000 * daySeconds));
    DemoSimulation twin =
        new DemoSimulation(network, seed, day, service.engine(), new DemoNarrator(this::say));
    service.closeFirst(twin);
    service.offerDisruptions(twin::disruptNow);
    say(
        "Kafka is at %s. The network is %s. Ctrl-C stops."
            .formatted(service.hosts(), network.name()));
    spec.commandLine().getOut().println("Replan is ready at " + service.address());
    twin.run();
  }

  private void say(String line) {
    spec.commandLine().getErr().println(line);
  }
}
