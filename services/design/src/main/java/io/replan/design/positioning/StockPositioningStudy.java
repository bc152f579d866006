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
import io.replan.tables.validation.TextLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Chooses flows and safety stock locations together. No constraint links the items, so each is
 * solved separately.
 */
public final class StockPositioningStudy {
  private final Network network;
  private final List<MarketDemand> demands;
  private final PathCosts pathCosts;
  private final List<PositioningCandidates> items;

  /**
   * Finds the candidate paths to every market.
   *
   * @throws BadInputException naming the markets that no path reaches
   */
  public StockPositioningStudy(Network network, LeadTimeRisk risk) {
    this.network = network;
    demands = MarketDemand.in(network);
    Optional<String> cutOff = DemandCoverageCheck.unreached(network, demands);
    if (cutOff.isPresent()) {
      throw new BadInputException(cutOff.get());
    }
    pathCosts = new PathCosts(network, risk);
    Map<ItemId, List<MarketDemand>> byItem = new LinkedHashMap<>();
    demands.forEach(
        demand ->
            byItem
                .computeIfAbsent(demand.position().item(), item -> new ArrayList<>())
                .add(demand));
    items =
        byItem.values().stream()
            .map(markets -> PositioningCandidates.of(markets, network, pathCosts))
            .toList();
    List<MarketDemand> unreached =
        items.stream().flatMap(item -> item.unreached().stream()).toList();
    if (!unreached.isEmpty()) {
      throw new BadInputException(
          "No way leads to "
              + TextLists.abbreviated(unreached)
              + " within max_lead_days, either direct or through one or two sites of which the first has a row in stocks. Add a lane, or allow a longer wait.");
    }
  }

  /** How often {@link #solve} reports progress. */
  public int steps() {
    return items.size();
  }

  /** The gap and the time limit hold for each item. */
  public StockPositioningResult solve(StopCriteria stopCriteria, ParallelRunner runner)
      throws InterruptedException {
    return new StockPositioningResult(
        runner.runSteps(
            items.stream()
                .<Callable<ItemPositioningResult>>map(
                    item -> () -> new OuterApproximation(item, stopCriteria).solve())
                .toList()));
  }

  /** The allocation that has the proportions of these flows. */
  public MarketAllocation following(Map<Route, Double> flows) {
    return FlowPathTracer.of(flows, demands, network, pathCosts);
  }

  /**
   * The study ignores capacities. These warnings name those that an allocation exceeds, and say if
   * no flows could respect them.
   */
  public List<String> capacityWarnings(MarketAllocation allocation) {
    Map<Route, Double> flows = allocation.flows();
    List<CapacityConstraint> limits = new CapacityConstraints(network, demands).stated();
    List<CapacityConstraint> exceeded =
        limits.stream().filter(limit -> limit.exceededBy(flows)).toList();
    if (exceeded.isEmpty()) {
      return List.of();
    }
    String warning =
        "This study heeds no capacity, and its flows exceed "
            + TextLists.abbreviated(exceeded)
            + ".";
    return Stream.concat(
            Stream.of(warning), DemandCoverageCheck.shortfall(network, demands, limits).stream())
        .toList();
  }
}
