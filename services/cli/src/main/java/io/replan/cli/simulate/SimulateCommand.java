package io.replan.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.FlagChecks;
import io.replan.cli.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.report.ProgressBar;
import io.replan.report.Report;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.experiment.SiteOutageExperiment;
import io.replan.simulator.run.PolicySpecification;
import io.replan.tables.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan simulate}. */
@Command(
    name = "simulate",
    description = "Compares ways to plan on a twin of the network.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class SimulateCommand implements Callable<Integer> {
  private static final int MAX_PERIODS = 3650;
  private static final int MAX_RUNS = 1000;
  private static final int DEFAULT_RUNS = 5;
  private static final int DEFAULT_PERIODS = 30;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Mixin PolicyOptions policies = new PolicyOptions();

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Periods in a run (" + DEFAULT_PERIODS + ", or as many as --demand holds).")
  @Nullable Integer periods;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs of each policy (" + DEFAULT_RUNS + ", or as many as --demand holds).")
  @Nullable Integer runs;

  @Mixin SimulationInputOptions world = new SimulationInputOptions();

  @Option(names = "--stress", description = "In place of random runs, take out each site in turn.")
  boolean stress;

  @Option(
      names = "--stress-periods",
      paramLabel = "N",
      description = "How long a site is out (a third of the run).")
  @Nullable Integer stressPeriods;

  @Option(
      names = "--no-hindsight",
      description = "Leave out the hindsight bound, which is slow for long runs.")
  boolean noHindsight;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs made at once (one for each processor).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"--report", "--out"},
      paramLabel = "FILE.html",
      description = "Also write a report with charts.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    checkFlags();
    Network network = policies.adjust(NetworkArgument.read(source, spec).network());
    if (stress) {
      stress(network);
    } else {
      compare(network);
    }
    return 0;
  }

  private void checkFlags() {
    FlagChecks.checkRange("--periods", periods, 1, MAX_PERIODS);
    FlagChecks.checkRange("--runs", runs, 1, MAX_RUNS);
    FlagChecks.checkRange("--threads", threads, 1, 1024);
    if (stress && (runs != null || !world.calm())) {
      throw new BadInputException(
          "--stress makes its own runs, so it takes no --runs, --outage, --demand, --disruptions or --blind.");
    }
    if (!stress && stressPeriods != null) {
      throw new BadInputException("--stress-periods needs --stress.");
    }
    if (report != null) {
      FlagChecks.checkHtmlFile("--report", report);
    }
  }

  private void compare(Network network) throws InterruptedException {
    List<PolicySpecification> candidates = policies.candidates(network, true);
    ScenarioDistribution drawn = world.read(network, this::warn);
    int length =
        SimulationInputOptions.periods(drawn, network, periods, this::warn).orElse(DEFAULT_PERIODS);
    int count = SimulationInputOptions.runs(drawn, runs).orElse(DEFAULT_RUNS);
    FlagChecks.checkRange("--periods", length, 1, MAX_PERIODS);
    FlagChecks.checkRange("--runs", count, 1, MAX_RUNS);
    PolicyExperiment experiment =
        new PolicyExperiment(
            network, candidates, drawn, count, length, policies.every(), !noHindsight);
    List<PolicyPerformance> results;
    try (ProgressBar bar = ProgressBar.on(spec.commandLine().getErr(), experiment.steps())) {
      results = experiment.run(new ParallelRunner(threads, bar::step));
    }
    if (!noHindsight
        && results.stream()
            .anyMatch(each -> Double.isNaN(each.mean(ReplicationResult::hindsight)))) {
      warn("the hindsight bound ran out of time. Raise time_limit_seconds, or shorten the runs.");
    }
    ExperimentReport findings = new ExperimentReport(experiment, results);
    print(findings.brief(), ExperimentJson.of(experiment, results));
    if (report != null) {
      write(findings.full(), report);
    }
  }

  private void stress(Network network) throws InterruptedException {
    int length = periods == null ? DEFAULT_PERIODS : periods;
    int outage = stressPeriods == null ? Math.max(1, length / 3) : stressPeriods;
    FlagChecks.checkRange("--stress-periods", outage, 1, length);
    SiteOutageExperiment test =
        new SiteOutageExperiment(
            network,
            policies.candidates(network, false),
            world.seed(),
            length,
            policies.every(),
            outage);
    StressReport findings;
    try (ProgressBar bar = ProgressBar.on(spec.commandLine().getErr(), test.steps())) {
      findings = new StressReport(test, test.run(new ParallelRunner(threads, bar::step)));
    }
    print(findings.report(), findings.json());
    if (report != null) {
      write(findings.report(), report);
    }
  }

  private void print(Report tables, JsonNode tree) {
    spec.commandLine()
        .getOut()
        .println(json ? tree.toPrettyString() : tables.text().stripTrailing());
  }

  private void write(Report page, Path file) {
    try {
      Files.writeString(file, page.html());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file + ": " + e.getMessage(), e);
    }
    spec.commandLine().getErr().println("The report is in " + file + ".");
  }

  private void warn(String message) {
    spec.commandLine().getErr().println("Warning: " + message);
  }
}
