package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.design.steady.CapacityConstraint;
import io.replan.design.steady.CapacityConstraints;
import io.replan.design.steady.DemandCoverageCheck;
import io.replan.design.steady.MarketDemand;
import io.replan.design.steady.StopCriteria;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The positioning study of a network. Items share no limit, so each is solved by itself. */
public final class StockPositioningStudy {
  private final Network network;
  private final List<MarketDemand> needs;
  private final PathCosts ways;
  private final List<PositioningCandidates> items;

  /**
   * Finds the ways to every market.
   *
   * @throws BadInputException naming the markets to which there is none
   */
  public StockPositioningStudy(Network network, LeadTimeRisk risk) {
    this.network = network;
    needs = MarketDemand.in(network);
    Optional<String> cutOff = DemandCoverageCheck.unreached(network, needs);
    if (cutOff.isPresent()) {
      throw new BadInputException(cutOff.get());
    }
    ways = new PathCosts(network, risk);
    Map<ItemId, List<MarketDemand>> byItem = new LinkedHashMap<>();
    needs.forEach(
        need ->
            byItem.computeIfAbsent(need.position().item(), item -> new ArrayList<>()).add(need));
    items =
        byItem.values().stream()
            .map(markets -> PositioningCandidates.of(markets, network, ways))
            .toList();
    List<MarketDemand> unreached =
        items.stream().flatMap(item -> item.unreached().stream()).toList();
    if (!unreached.isEmpty()) {
      throw new BadInputException(
          "No way leads to "
              + MarketDemand.naming(unreached)
              + " within max_lead_days, either direct or through one or two sites of which the first has a row in stocks. Add a lane, or allow a longer wait.");
    }
  }

  /** How often {@link #solve} reports progress. */
  public int steps() {
    return items.size();
  }

  /** The gap and the time limit hold for each item. */
  public StockPositioningResult solve(StopCriteria effort, ParallelRunner bench)
      throws InterruptedException {
    return new StockPositioningResult(
        bench.runSteps(
            items.stream()
                .<Callable<ItemPositioningResult>>map(
                    item -> () -> new OuterApproximation(item, effort).solve())
                .toList()));
  }

  /** The allocation that has the proportions of these flows. */
  public MarketAllocation following(Map<Route, Double> flows) {
    return FlowPathTracer.of(flows, needs, network, ways);
  }

  /** The study heeds no capacity. Says which ones an allocation exceeds, and whether any would. */
  public List<String> capacityWarnings(MarketAllocation allocation) {
    Map<Route, Double> flows = allocation.flows();
    List<CapacityConstraint> limits = new CapacityConstraints(network, needs).stated();
    List<CapacityConstraint> exceeded =
        limits.stream().filter(limit -> limit.exceededBy(flows)).toList();
    if (exceeded.isEmpty()) {
      return List.of();
    }
    String excess =
        "This study heeds no capacity, and its flows exceed " + MarketDemand.naming(exceeded) + ".";
    return Stream.concat(
            Stream.of(excess), DemandCoverageCheck.shortfall(network, needs, limits).stream())
        .toList();
  }
}
