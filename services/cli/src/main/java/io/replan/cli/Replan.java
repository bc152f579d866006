package io.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.replan.cli.demo.DemoCommand;
import io.replan.cli.design.CompareCommand;
import io.replan.cli.design.DesignCommand;
import io.replan.cli.events.PublishCommand;
import io.replan.cli.events.ReconcileCommand;
import io.replan.cli.events.ReplayCommand;
import io.replan.cli.events.SendCommand;
import io.replan.cli.events.TailCommand;
import io.replan.cli.forecast.ForecastCommand;
import io.replan.cli.plan.PlanCommand;
import io.replan.cli.serve.ServeCommand;
import io.replan.cli.serve.SolverCommand;
import io.replan.cli.simulate.BacktestCommand;
import io.replan.cli.simulate.SimulateCommand;
import io.replan.cli.tables.CheckCommand;
import io.replan.cli.tables.InitCommand;
import io.replan.cli.worker.WorkerCommand;
import io.replan.tables.BadInputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. Exit status 2 means bad input, and 1 any other failure. */
@Command(
    name = "replan",
    description = "Keeps a supply plan true while the world changes.",
    mixinStandardHelpOptions = true,
    versionProvider = Replan.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      CheckCommand.class,
      ForecastCommand.class,
      PlanCommand.class,
      SimulateCommand.class,
      BacktestCommand.class,
      CompareCommand.class,
      DesignCommand.class,
      ServeCommand.class,
      WorkerCommand.class,
      SolverCommand.class,
      ReplayCommand.class,
      PublishCommand.class,
      SendCommand.class,
      TailCommand.class,
      ReconcileCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Replan {
  private Replan() {}

  public static void main(String... args) {
    ConsoleLogging.quiet();
    System.exit(commandLine().execute(args));
  }

  /** The commands, ready to execute. They write UTF-8 whatever the locale. */
  public static CommandLine commandLine() {
    return new CommandLine(new Replan())
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setErr(new PrintWriter(System.err, true, UTF_8))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Replan::reportUsage)
        .setExecutionExceptionHandler(Replan::reportFailure);
  }

  private static int reportUsage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    return ExitCode.USAGE;
  }

  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
    command.getErr().println(requireNonNullElse(failure.getMessage(), failure.toString()));
    if (System.getenv("REPLAN_DEBUG") != null) {
      failure.printStackTrace(command.getErr());
    }
    return failure instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Replan.class.getPackage().getImplementationVersion();
      return new String[] {"Replan " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
