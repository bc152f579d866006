package io.replan.cli.design;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.FlagChecks;
import io.replan.cli.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.design.steady.StopCriteria;
import io.replan.report.ProgressBar;
import io.replan.report.Report;
import io.replan.report.ReportSection;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.tables.Reading;
import io.replan.tables.SettingFlagParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that all studies share, and how a study runs and prints under them. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class StudyOptions {
  /** Long work that reports its steps to a bench. */
  interface Work<T> {
    T on(ParallelRunner bench) throws InterruptedException;
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop a solve this close to the best, such as 0.001.")
  @Nullable String gap;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Seconds that a solve may take (time_limit_seconds).")
  @Nullable String timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solves made at once (one for each processor).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"--report", "--out"},
      paramLabel = "FILE.html",
      description = "Also write a report with a flow map and charts.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  boolean json;

  /** Checks the flags and reads the network. */
  Reading read(Path source) {
    FlagChecks.checkRange("--threads", threads, 1, 1024);
    if (report != null) {
      FlagChecks.checkHtmlFile("--report", report);
    }
    return NetworkArgument.read(source, spec);
  }

  StopCriteria stopCriteria(Network network, double usualGap) {
    return new StopCriteria(
        gap == null ? usualGap : Double.parseDouble(SettingFlagParser.parse("gap", gap, "--gap")),
        timeLimit == null
            ? network.settings().timeLimitSeconds()
            : Double.parseDouble(
                SettingFlagParser.parse("time_limit_seconds", timeLimit, "--time-limit")));
  }

  <T> T run(int steps, Work<T> work) throws InterruptedException {
    try (ProgressBar bar = ProgressBar.on(spec.commandLine().getErr(), steps)) {
      return work.on(new ParallelRunner(threads, bar::step));
    }
  }

  /** The details go into the page only. */
  void print(Report findings, List<ReportSection> details, JsonNode tree) {
    spec.commandLine()
        .getOut()
        .println(json ? tree.toPrettyString() : findings.text().stripTrailing());
    if (report != null) {
      List<ReportSection> all =
          Stream.concat(findings.sections().stream(), details.stream()).toList();
      try {
        Files.writeString(report, new Report(findings.title(), findings.summary(), all).html());
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot write " + report + ": " + e.getMessage(), e);
      }
      spec.commandLine().getErr().println("The report is in " + report + ".");
    }
  }

  void warn(String message) {
    spec.commandLine().getErr().println("Warning: " + message);
  }
}
