package io.replan.design.scenarios;

import io.replan.core.network.ItemId;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Solver;
import io.replan.design.steady.StopCriteria;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * Compares scenarios by planning each once for each draw of demand, with perfect information. This
 * measures the best that a network design allows, independently of any replanning policy.
 *
 * @param scenarios the first is the baseline
 * @param stopCriteria applies to each plan
 */
public record ScenarioComparison(
    List<ScenarioNetwork> scenarios,
    EvaluationWindow window,
    int draws,
    long seed,
    StopCriteria stopCriteria) {
  public ScenarioComparison {
    Settings base = scenarios.get(0).network().settings();
    for (ScenarioNetwork scenario : scenarios) {
      Settings own = scenario.network().settings();
      if (!own.start().equals(base.start()) || own.periodDays() != base.periodDays()) {
        throw new BadInputException(
            "The scenario "
                + scenario.name()
                + " changes start or period_days, so it could not meet the same demand. Change them in the network.");
      }
    }
  }

  /** How often {@link #run} reports progress. */
  public int steps() {
    return distinct().size() * draws;
  }

  public List<ScenarioResults> run(Solver solver, ParallelRunner runner)
      throws InterruptedException {
    Map<ItemId, Double> values = itemValues();
    List<Network> networks = distinct();
    List<Callable<ScenarioRunResult>> plans = new ArrayList<>();
    for (Network network : networks) {
      IntStream.range(0, draws)
          .forEach(
              draw ->
                  plans.add(
                      () -> ScenarioRunResult.of(plan(network, draw, solver), window, values)));
    }
    List<ScenarioRunResult> runs = runner.runSteps(plans);
    List<MasterData> planned = networks.stream().map(Network::data).toList();
    List<ScenarioResults> results = new ArrayList<>();
    for (ScenarioNetwork scenario : scenarios) {
      int first = draws * planned.indexOf(scenario.network().data());
      results.add(new ScenarioResults(scenario, runs.subList(first, first + draws)));
    }
    return results;
  }

  /**
   * Plans one draw. Closing stock has no terminal value, because the wind-down periods already
   * represent the future.
   */
  private PlanProjection plan(Network network, int draw, Solver solver)
      throws PlanVerifier.InfeasiblePlanException {
    var options =
        new PlanOptions(
            Objective.ACCOUNTING,
            window.length(),
            stopCriteria.gap(),
            stopCriteria.seconds(),
            true);
    Problem problem =
        ScenarioDemandSampler.of(
            network,
            new CommonRandomNumbers(new CommonRandomNumbers(seed).seedOfRun(draw)),
            options);
    return PlanVerifier.verify(problem, solver.solve(problem));
  }

  /** Scenarios with identical tables are planned only once. */
  private List<Network> distinct() {
    Set<MasterData> seen = new HashSet<>();
    return scenarios.stream()
        .map(ScenarioNetwork::network)
        .filter(network -> seen.add(network.data()))
        .toList();
  }

  /**
   * Each item's lowest purchase or production cost, in the first scenario that has a source of it.
   */
  private Map<ItemId, Double> itemValues() {
    Map<ItemId, Double> values = new HashMap<>();
    for (ScenarioNetwork scenario : scenarios) {
      Network network = scenario.network();
      Map<ItemId, Double> least = new HashMap<>();
      network
          .supplies()
          .forEach(supply -> least.merge(supply.position().item(), supply.unitCost(), Math::min));
      network
          .recipes()
          .forEach(
              recipe ->
                  least.merge(
                      recipe.position().item(),
                      network.sourcing().landedCost(recipe.route()),
                      Math::min));
      least.forEach(values::putIfAbsent);
    }
    return values;
  }
}
