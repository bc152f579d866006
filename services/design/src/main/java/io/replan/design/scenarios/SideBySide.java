package io.replan.design.scenarios;

import io.replan.core.network.ItemId;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Settings;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Projection;
import io.replan.core.plan.Solver;
import io.replan.core.plan.Verifier;
import io.replan.design.steady.Effort;
import io.replan.simulator.experiment.Bench;
import io.replan.simulator.twin.Chance;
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
public record SideBySide(List<Variant> variants, Span span, int draws, long seed, Effort stopCriteria) {
  public SideBySide {
    Settings base = variants.get(0).network().settings();
    for (Variant variant : variants) {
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

  public List<Results> run(Solver solver, Bench bench) throws InterruptedException {
    Map<ItemId, Double> values = itemValues();
    List<Network> networks = distinct();
    List<Callable<Tally>> plans = new ArrayList<>();
    for (Network network : networks) {
      IntStream.range(0, draws)
          .forEach(draw -> plans.add(() -> Tally.of(plan(network, draw, solver), span, values)));
    }
    List<Tally> tallies = bench.runSteps(plans);
    List<MasterData> planned = networks.stream().map(Network::data).toList();
    List<Results> results = new ArrayList<>();
    for (Variant variant : variants) {
      int first = draws * planned.indexOf(variant.network().data());
      results.add(new Results(variant, tallies.subList(first, first + draws)));
    }
    return results;
  }

  /** The wind-down stands in for what follows the plan, so closing stock is given no value. */
  private Projection plan(Network network, int draw, Solver solver) throws Verifier.Unsound {
    var options =
        new PlanOptions(Objective.ACCOUNTING, span.length(), stopCriteria.gap(), stopCriteria.seconds(), true);
    Problem problem = Draw.of(network, new Chance(new Chance(seed).seedOfRun(draw)), options);
    return Verifier.verify(problem, solver.solve(problem));
  }

  /** Variants that come to the same tables are planned once. */
  private List<Network> distinct() {
    Set<MasterData> seen = new HashSet<>();
    return variants.stream()
        .map(Variant::network)
        .filter(network -> seen.add(network.data()))
        .toList();
  }

  /**
   * The least that each item costs to buy or make, in the first variant that has a source of it.
   */
  private Map<ItemId, Double> itemValues() {
    Map<ItemId, Double> values = new HashMap<>();
    for (Variant variant : variants) {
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
