package io.replan.design.scenarios;

import io.replan.core.network.ItemId;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.PlanningProblem;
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
 * Plans each variant once for each draw of demand, with the whole draw known. That shows what a
 * design allows, apart from how well it is run.
 *
 * @param variants the first is the one that the others are measured against
 * @param stopCriteria for each plan
 */
public record ScenarioComparison(
    List<ScenarioNetwork> variants,
    EvaluationWindow span,
    int draws,
    long seed,
    StopCriteria stopCriteria) {
  public ScenarioComparison {
    Settings base = variants.get(0).network().settings();
    for (ScenarioNetwork variant : variants) {
      Settings own = variant.network().settings();
      if (!own.start().equals(base.start()) || own.periodDays() != base.periodDays()) {
        throw new BadInputException(
            "The scenario "
                + variant.name()
                + " changes start or period_days, so it could not meet the same demand. Change them in the network.");
      }
    }
  }

  /** How often {@link #run} reports progress. */
  public int steps() {
    return distinct().size() * draws;
  }

  public List<ScenarioResults> run(Solver solver, ParallelRunner bench)
      throws InterruptedException {
    Map<ItemId, Double> values = itemValues();
    List<Network> networks = distinct();
    List<Callable<ScenarioRunResult>> plans = new ArrayList<>();
    for (Network network : networks) {
      IntStream.range(0, draws)
          .forEach(
              draw ->
                  plans.add(() -> ScenarioRunResult.of(plan(network, draw, solver), span, values)));
    }
    List<ScenarioRunResult> tallies = bench.runSteps(plans);
    List<MasterData> planned = networks.stream().map(Network::data).toList();
    List<ScenarioResults> results = new ArrayList<>();
    for (ScenarioNetwork variant : variants) {
      int first = draws * planned.indexOf(variant.network().data());
      results.add(new ScenarioResults(variant, tallies.subList(first, first + draws)));
    }
    return results;
  }

  /** The wind-down stands in for what follows the plan, so closing stock is given no value. */
  private PlanProjection plan(Network network, int draw, Solver solver)
      throws PlanVerifier.InfeasiblePlanException {
    var options =
        new PlanOptions(
            Objective.ACCOUNTING, span.length(), stopCriteria.gap(), stopCriteria.seconds(), true);
    PlanningProblem problem =
        ScenarioDemandSampler.of(
            network,
            new CommonRandomNumbers(new CommonRandomNumbers(seed).seedOfRun(draw)),
            options);
    return PlanVerifier.verify(problem, solver.solve(problem));
  }

  /** Variants that come to the same tables are planned once. */
  private List<Network> distinct() {
    Set<MasterData> seen = new HashSet<>();
    return variants.stream()
        .map(ScenarioNetwork::network)
        .filter(network -> seen.add(network.data()))
        .toList();
  }

  /**
   * The least that each item costs to buy or make, in the first variant that has a source of it.
   */
  private Map<ItemId, Double> itemValues() {
    Map<ItemId, Double> values = new HashMap<>();
    for (ScenarioNetwork variant : variants) {
      Network network = variant.network();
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
