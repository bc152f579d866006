package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.design.steady.Capacities;
import io.replan.design.steady.Capacity;
import io.replan.design.steady.Coverage;
import io.replan.design.steady.Effort;
import io.replan.design.steady.Need;
import io.replan.simulator.experiment.Bench;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The positioning study of a network. Items share no limit, so each is solved by itself. */
public final class Positioning {
  private final Network network;
  private final List<Need> needs;
  private final Ways ways;
  private final List<Choices> items;

  /**
   * Finds the ways to every market.
   *
   * @throws BadInputException naming the markets to which there is none
   */
  public Positioning(Network network, LeadTimeRisk risk) {
    this.network = network;
    needs = Need.in(network);
    Optional<String> cutOff = Coverage.unreached(network, needs);
    if (cutOff.isPresent()) {
      throw new BadInputException(cutOff.get());
    }
    ways = new Ways(network, risk);
    Map<ItemId, List<Need>> byItem = new LinkedHashMap<>();
    needs.forEach(
        need ->
            byItem.computeIfAbsent(need.position().item(), item -> new ArrayList<>()).add(need));
    items = byItem.values().stream().map(markets -> Choices.of(markets, network, ways)).toList();
    List<Need> unreached = items.stream().flatMap(item -> item.unreached().stream()).toList();
    if (!unreached.isEmpty()) {
      throw new BadInputException(
          "No way leads to "
              + Need.naming(unreached)
              + " within max_lead_days, either direct or through one or two sites of which the first has a row in stocks. Add a lane, or allow a longer wait.");
    }
  }

  /** How often {@link #solve} reports progress. */
  public int steps() {
    return items.size();
  }

  /** The gap and the time limit hold for each item. */
  public Positions solve(Effort effort, Bench bench) throws InterruptedException {
    return new Positions(
        bench.runSteps(
            items.stream()
                .<Callable<ItemPositions>>map(
                    item -> () -> new OuterApproximation(item, effort).solve())
                .toList()));
  }

  /** The allocation that has the proportions of these flows. */
  public Allocation following(Map<Route, Double> flows) {
    return Tracing.of(flows, needs, network, ways);
  }

  /** The study heeds no capacity. Says which ones an allocation exceeds, and whether any would. */
  public List<String> capacityWarnings(Allocation allocation) {
    Map<Route, Double> flows = allocation.flows();
    List<Capacity> limits = new Capacities(network, needs).stated();
    List<Capacity> exceeded = limits.stream().filter(limit -> limit.exceededBy(flows)).toList();
    if (exceeded.isEmpty()) {
      return List.of();
    }
    String excess =
        "This study heeds no capacity, and its flows exceed " + Need.naming(exceeded) + ".";
    return Stream.concat(Stream.of(excess), Coverage.shortfall(network, needs, limits).stream())
        .toList();
  }
}
