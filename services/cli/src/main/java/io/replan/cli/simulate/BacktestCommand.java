package io.replan.cli.simulate;

import io.replan.cli.options.FlagChecks;
import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.Network;
import io.replan.report.simulation.BacktestReport;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.twin.DemandRecording;
import io.replan.tables.HistorySplit;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan backtest}. */
@Command(
    name = "backtest",
    description = "Reruns the last part of your history, with Replan and with reorder points.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class BacktestCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Periods to rerun (a quarter of the history, at most 26 weeks).")
  @Nullable Integer periods;

  @Mixin PolicyOptions policies = new PolicyOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs of each policy, which differ only in lead times (${DEFAULT-VALUE}).")
  int runs = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the lead times (${DEFAULT-VALUE}).")
  long seed = 1;

  @Mixin ReportOptions options = new ReportOptions();

  @Override
  public Integer call() throws InterruptedException {
    FlagChecks.checkRange("--periods", periods, 1, SimulateCommand.MAX_PERIODS);
    FlagChecks.checkRange("--runs", runs, 1, SimulateCommand.MAX_RUNS);
    HistorySplit split = HistorySplit.of(options.read(source), periods);
    Network network = policies.adjust(split.network());
    var scenarios =
        new ScenarioDistribution(
            seed, List.of(new DemandRecording(split.sales())), List.of(), 0, /* blind= */ true);
    var experiment =
        new PolicyExperiment(
            network,
            policies.candidates(network, true),
            scenarios,
            runs,
            split.periods(),
            policies.every(),
            /* hindsight= */ false);
    options.print(new BacktestReport(experiment, options.run(experiment.steps(), experiment::run)));
    return 0;
  }
}
