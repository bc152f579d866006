package io.replan.cli.design;

import io.replan.cli.options.FlagChecks;
import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.design.scenarios.EvaluationWindow;
import io.replan.design.scenarios.ScenarioComparison;
import io.replan.design.scenarios.ScenarioNetwork;
import io.replan.design.scenarios.ScenarioResults;
import io.replan.design.scenarios.ScenarioRunResult;
import io.replan.optimizer.Optimizer;
import io.replan.report.design.ScenarioComparisonReport;
import io.replan.tables.Reading;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.files.TableLimits;
import io.replan.tables.overlay.ScenarioOverlay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan compare}. */
@Command(
    name = "compare",
    description = "Plans a network and its scenarios over the same draws of demand.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class CompareCommand implements Callable<Integer> {
  private static final int MAX_DRAWS = 1000;

  @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SCENARIO",
      description = "A folder or workbook of changes to the tables.")
  List<Path> overlays;

  @Option(
      names = {"--runs", "--draws"},
      paramLabel = "N",
      description = "Draws of demand (${DEFAULT-VALUE}).")
  int draws = 5;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the draws (${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Periods that are counted (the network's horizon).")
  @Nullable Integer periods;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Periods planned before them (the longest supply path).")
  @Nullable Integer warmUp;

  @Option(
      names = "--wind-down",
      paramLabel = "N",
      description = "Periods planned after them (the longest supply path).")
  @Nullable Integer windDown;

  @Mixin StopCriteriaOptions limits = new StopCriteriaOptions();

  @Mixin ReportOptions options = new ReportOptions();

  @Override
  public Integer call() throws InterruptedException {
    FlagChecks.checkRange("--runs", draws, 1, MAX_DRAWS);
    FlagChecks.checkRange("--periods", periods, 1, TableLimits.MAX_HORIZON);
    FlagChecks.checkRange("--warm-up", warmUp, 0, TableLimits.MAX_HORIZON);
    FlagChecks.checkRange("--wind-down", windDown, 0, TableLimits.MAX_HORIZON);
    Reading base = options.read(source);
    Network network = base.network();
    List<ScenarioNetwork> scenarios = scenarios(base);
    int margin = EvaluationWindow.marginFor(scenarios);
    var window =
        new EvaluationWindow(
            Objects.requireNonNullElse(warmUp, margin),
            periods == null ? network.horizon() : periods,
            Objects.requireNonNullElse(windDown, margin));
    FlagChecks.checkRange(
        "The sum of --warm-up, --periods and --wind-down",
        window.length(),
        1,
        TableLimits.MAX_HORIZON);

    var study =
        new ScenarioComparison(
            scenarios, window, draws, seed, limits.stopCriteria(network, network.settings().gap()));
    List<ScenarioResults> results =
        options.run(study.steps(), runner -> study.run(new Optimizer(), runner));
    for (ScenarioResults each : results) {
      if (each.max(ScenarioRunResult::gap) > 2 * study.stopCriteria().gap() + 1e-6) {
        options.warn(
            "a plan for %s may be %s from the best, so a smaller difference says little. More --time-limit may narrow that."
                .formatted(
                    each.scenario().name(),
                    MessageFormats.percent(each.max(ScenarioRunResult::gap))));
      }
    }
    options.print(new ScenarioComparisonReport(study, results));
    return 0;
  }

  /**
   * The baseline network, then the scenarios. A scenario whose name is already taken is named by
   * its path.
   */
  private List<ScenarioNetwork> scenarios(Reading base) {
    List<ScenarioNetwork> scenarios =
        new ArrayList<>(List.of(new ScenarioNetwork(base.network().name(), base.network())));
    for (Path overlay : overlays) {
      String name = SheetFileReader.nameOf(overlay);
      boolean taken = scenarios.stream().anyMatch(scenario -> scenario.name().equals(name));
      scenarios.add(
          new ScenarioNetwork(
              taken ? overlay.toString() : name,
              ScenarioOverlay.read(overlay, base.tables(), options::warn)));
    }
    return scenarios;
  }
}
