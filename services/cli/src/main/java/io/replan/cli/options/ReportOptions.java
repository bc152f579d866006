package io.replan.cli.options;

import io.replan.report.ProgressBar;
import io.replan.report.Reportable;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.tables.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of the commands that run many solves in parallel and print a report. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReportOptions {
  private static final int MAX_THREADS = 1024;

  /** A long computation that runs its steps on the given runner. */
  public interface ParallelWork<T> {
    T on(ParallelRunner runner) throws InterruptedException;
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solves or runs made at once (one for each processor).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"--report", "--out"},
      paramLabel = "FILE.html",
      description = "Also write a report with charts.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  boolean json;

  /** Checks the flags, then reads the network. */
  public Reading read(Path source) {
    FlagChecks.checkRange("--threads", threads, 1, MAX_THREADS);
    if (report != null) {
      FlagChecks.checkHtmlFile("--report", report);
    }
    return NetworkArgument.read(source, spec);
  }

  /** Runs the work with a progress bar on standard error. */
  public <T> T run(long steps, ParallelWork<T> work) throws InterruptedException {
    try (ProgressBar bar = ProgressBar.on(spec.commandLine().getErr(), steps)) {
      return work.on(new ParallelRunner(threads, bar::step));
    }
  }

  /** Prints the result as text or JSON, and writes the HTML report if one was requested. */
  public void print(Reportable result) {
    print(result, json, report, spec);
  }

  /** The same, for a command with flags of its own. */
  public static void print(
      Reportable result, boolean json, @Nullable Path report, CommandSpec spec) {
    spec.commandLine()
        .getOut()
        .println(json ? result.json().toPrettyString() : result.brief().text().stripTrailing());
    if (report != null) {
      try {
        Files.writeString(report, result.full().html());
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot write " + report + ": " + e.getMessage(), e);
      }
      spec.commandLine().getErr().println("The report is in " + report + ".");
    }
  }

  public void warn(String message) {
    spec.commandLine().getErr().println("Warning: " + message);
  }
}
