package io.replan.cli.serve;

import io.replan.core.plan.Solver;
import io.replan.engine.isolation.ChildSolverServer;
import io.replan.engine.isolation.SolverProcesses;
import io.replan.optimizer.Optimizer;
import io.replan.optimizer.SolveReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The child process in which {@code serve} and {@code worker} solve. */
@Command(name = SolverCommand.NAME, hidden = true)
@SuppressWarnings("NullAway.Init") // picocli fills the field.
public final class SolverCommand implements Callable<Integer> {
  static final String NAME = "solver-process";
  private static final String LOG_SOLVES = "--log-solves";

  private static final String FLAGS = "-XX:+UseSerialGC -Xms32m -XX:MaxRAMPercentage=50";

  /**
   * Shorter than the engine's own timeout, so that a hung solve is reported as a failure and is not
   * retried.
   */
  private static final Duration GRACE = Duration.ofSeconds(45);

  @Option(names = LOG_SOLVES)
  boolean logSolves;

  @Parameters(paramLabel = "SOCKET")
  Path socket;

  /** A solver whose child processes run this command from the current jar. */
  public static SolverProcesses children(boolean logSolves) {
    String flags = System.getenv().getOrDefault("REPLAN_SOLVER_JAVA_OPTS", FLAGS);
    List<String> arguments = new ArrayList<>(List.of("-XX:+ExitOnOutOfMemoryError"));
    Stream.of(flags.split("\\s+")).filter(flag -> !flag.isEmpty()).forEach(arguments::add);
    arguments.addAll(List.of("-jar", System.getProperty("java.class.path"), NAME));
    if (logSolves) {
      arguments.add(LOG_SOLVES);
    }
    return new SolverProcesses(arguments, GRACE);
  }

  @Override
  public Integer call() throws IOException {
    ChildSolverServer.serve(socket, logSolves ? SolverCommand::loggingOptimizer : Optimizer::new);
    return 0;
  }

  /** Logs each solve's report. The child shares its parent's standard error. */
  private static Solver loggingOptimizer() {
    Optimizer optimizer = new Optimizer();
    Logger log = Logger.getLogger(SolveReport.class.getName());
    log.setLevel(Level.INFO);
    return problem -> {
      SolveReport report = optimizer.solveWithReport(problem);
      log.info(problem.network().name() + ": " + report.summary());
      return report.plan();
    };
  }
}
