package io.replan.cli.worker;

import io.replan.broker.LoopbackPorts;
import io.replan.cli.events.KafkaOptions;
import io.replan.cli.options.FlagChecks;
import io.replan.cli.serve.ShutdownStack;
import io.replan.cli.serve.SolverCommand;
import io.replan.engine.StandaloneSolverWorker;
import io.replan.engine.isolation.SolverProcesses;
import io.replan.tables.BadInputException;
import io.replan.wire.ClientSettings;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code replan worker}. */
@Command(
    name = "worker",
    description = "Solves for a running service, until it is stopped. It keeps no state.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class WorkerCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--solver-threads",
      paramLabel = "N",
      description = "Solves at a time, each in a process of its own (${DEFAULT-VALUE}).")
  int threads = 2;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address of the health probes (${DEFAULT-VALUE}).")
  String host = LoopbackPorts.LOOPBACK;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Their port. The default, 0, takes a free one.")
  int port;

  @Override
  public Integer call() throws InterruptedException {
    if (threads < 1) {
      throw new BadInputException("--solver-threads must be at least 1, not " + threads + ".");
    }
    FlagChecks.checkPort("--port", port);
    ClientSettings client = kafka.answeringClient();
    try (var components = new ShutdownStack()) {
      Runtime.getRuntime().addShutdownHook(new Thread(components::close, "replan-stop"));
      WorkerHealthServer health = components.open(() -> new WorkerHealthServer(host, port));
      SolverProcesses solver = components.open(() -> SolverCommand.children(true));
      solver.warmUp();
      StandaloneSolverWorker worker =
          components.open(
              () -> new StandaloneSolverWorker(client, kafka.prefix(), solver, threads));
      spec.commandLine()
          .getOut()
          .printf(
              "The worker has started. Its health is at http://%s:%d/q/health/ready%n",
              host, health.report(worker));
      while (!components.awaitClosing(Duration.ofSeconds(1))) {
        if (!worker.live() && !components.isClosing()) {
          throw new IllegalStateException("The worker has failed. The log above has the cause.");
        }
      }
    }
    return 0;
  }
}
