package io.replan.cli.simulate;

import io.replan.cli.options.FlagChecks;
import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.Network;
import io.replan.report.simulation.ExperimentReport;
import io.replan.report.simulation.StressTestReport;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.experiment.SiteOutageExperiment;
import io.replan.simulator.run.PolicySpecification;
import io.replan.tables.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan simulate}. */
@Command(
    name = "simulate",
    description = "Compares ways to plan on a twin of the network.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class SimulateCommand implements Callable<Integer> {
  static final int MAX_PERIODS = 3650;
  static final int MAX_RUNS = 1000;
  private static final int DEFAULT_RUNS = 5;
  private static final int DEFAULT_PERIODS = 30;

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

  @Mixin SimulationInputOptions inputs = new SimulationInputOptions();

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

  @Mixin ReportOptions options = new ReportOptions();

  @Override
  public Integer call() throws InterruptedException {
    checkFlags();
    Network network = policies.adjust(options.read(source).network());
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

    if (stress && (runs != null || !inputs.usesDefaults())) {
      throw new BadInputException(
          "--stress makes its own runs, so it takes no --runs, --outage, --demand, --disruptions, --blind, --paperwork, --report-delay or --manual-orders.");
    }
    if (!stress && stressPeriods != null) {
      throw new BadInputException("--stress-periods needs --stress.");
    }
  }

  private void compare(Network network) throws InterruptedException {
    List<PolicySpecification> candidates = policies.candidates(network, true);
    ScenarioDistribution scenarios = inputs.read(network, options::warn);
    int length =
        SimulationInputOptions.periods(scenarios, network, periods, options::warn)
            .orElse(DEFAULT_PERIODS);
    int count = SimulationInputOptions.runs(scenarios, runs).orElse(DEFAULT_RUNS);
    FlagChecks.checkRange("--periods", length, 1, MAX_PERIODS);
    FlagChecks.checkRange("--runs", count, 1, MAX_RUNS);
    PolicyExperiment experiment =
        new PolicyExperiment(
            network, candidates, scenarios, count, length, policies.every(), !noHindsight);
    List<PolicyPerformance> results = options.run(experiment.steps(), experiment::run);
    if (!noHindsight
        && results.stream()
            .anyMatch(each -> Double.isNaN(each.mean(ReplicationResult::hindsight)))) {
      options.warn(
          "the hindsight bound ran out of time. Raise time_limit_seconds, or shorten the runs.");
    }
    options.print(new ExperimentReport(experiment, results));
  }

  private void stress(Network network) throws InterruptedException {
    int length = periods == null ? DEFAULT_PERIODS : periods;
    int outage = stressPeriods == null ? Math.max(1, length / 3) : stressPeriods;
    FlagChecks.checkRange("--stress-periods", outage, 1, length);
    SiteOutageExperiment test =
        new SiteOutageExperiment(
            network,
            policies.candidates(network, false),
            inputs.seed(),
            length,
            policies.every(),
            outage);
    options.print(new StressTestReport(test, options.run(test.steps(), test::run)));
  }
}
