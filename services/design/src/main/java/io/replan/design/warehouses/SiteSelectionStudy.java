package io.replan.design.warehouses;

import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CapacityConstraints;
import io.replan.design.steady.DemandCoverageCheck;
import io.replan.design.steady.MarketDemand;
import io.replan.design.steady.RouteUnitCosts;
import io.replan.design.steady.StopCriteria;
import io.replan.lp.Deadline;
import io.replan.tables.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The warehouse study: chooses which of a network's sites to keep open. Thread-safe. */
public final class SiteSelectionStudy {
  final Network network;
  final List<MarketDemand> demands;
  final RouteUnitCosts rates;
  final CapacityConstraints capacities;
  final InflowBounds inflowBounds;
  final StopCriteria stopCriteria;

  public SiteSelectionStudy(Network network, StopCriteria stopCriteria) {
    this.network = network;
    this.stopCriteria = stopCriteria;
    demands = MarketDemand.in(network);
    rates = new RouteUnitCosts(network);
    capacities = new CapacityConstraints(network, demands);
    inflowBounds = new InflowBounds(network, demands);
  }

  public Network network() {
    return network;
  }

  public CapacityConstraints capacities() {
    return capacities;
  }

  /** The sites that may be closed: those with a fixed cost. */
  public List<Site> candidates() {
    return network.sites().stream().filter(site -> site.siting().fixedCost() != null).toList();
  }

  /** The candidates, and the hubs and warehouses that are always open. */
  public List<Site> studied() {
    return network.sites().stream()
        .filter(site -> site.siting().fixedCost() != null || isHubOrWarehouse(site))
        .toList();
  }

  /** The studied sites that are open in a selection. */
  public List<SiteId> openIn(SiteSelectionResult.Selection selection) {
    return studied().stream()
        .filter(site -> site.siting().fixedCost() == null || selection.open().contains(site.id()))
        .map(Site::id)
        .toList();
  }

  /**
   * The cheapest network for the tables as they stand.
   *
   * @throws BadInputException naming the markets, if demand cannot be served
   */
  public SiteSelectionResult.Selection best() {
    Optional<String> obstacle =
        DemandCoverageCheck.unreached(network, demands)
            .or(() -> DemandCoverageCheck.shortfall(network, demands, capacities.stated()));
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
    if (solve(SiteSelectionAssumptions.AS_STATED, stopCriteria.deadline())
        instanceof SiteSelectionResult.Selection selection) {
      return selection;
    }
    throw new IllegalStateException("No network was found within the time limit. Allow more time.");
  }

  SiteSelectionResult solve(SiteSelectionAssumptions assumptions, Deadline deadline) {
    return deadline.passed()
        ? SiteSelectionResult.NoSelection.OUT_OF_TIME
        : new FacilityLocationModel(this, assumptions).solve(deadline);
  }

  public static double fixedCost(Site site) {
    return Objects.requireNonNullElse(site.siting().fixedCost(), 0.0);
  }

  static boolean isHubOrWarehouse(Site site) {
    return site.kind() == Site.Kind.WAREHOUSE || site.kind() == Site.Kind.HUB;
  }
}
