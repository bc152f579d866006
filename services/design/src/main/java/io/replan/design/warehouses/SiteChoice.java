package io.replan.design.warehouses;

import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.Capacities;
import io.replan.design.steady.Coverage;
import io.replan.design.steady.Effort;
import io.replan.design.steady.Need;
import io.replan.design.steady.Rates;
import io.replan.optimizer.linear.Deadline;
import io.replan.tables.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Chooses a network's sites, under any premise. Threads may share it. */
public final class SiteChoice {
  final Network network;
  final List<Need> demands;
  final Rates rates;
  final Capacities capacities;
  final Ceilings inflowBounds;
  final Effort stopCriteria;

  public SiteChoice(Network network, Effort effort) {
    this.network = network;
    this.stopCriteria = effort;
    demands = Need.in(network);
    rates = new Rates(network);
    capacities = new Capacities(network, demands);
    inflowBounds = new Ceilings(network, demands);
  }

  public Network network() {
    return network;
  }

  public Capacities capacities() {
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

  /** Those of the studied sites that are open in a selection. */
  public List<SiteId> openIn(Answer.Selection selection) {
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
  public Answer.Selection best() {
    Optional<String> obstacle =
        Coverage.unreached(network, demands)
            .or(() -> Coverage.shortfall(network, demands, capacities.stated()));
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
    if (solve(Premise.AS_STATED, stopCriteria.deadline()) instanceof Answer.Selection selection) {
      return selection;
    }
    throw new IllegalStateException("No network was found within the time limit. Allow more time.");
  }

  Answer solve(Premise premise, Deadline deadline) {
    return deadline.passed()
        ? Answer.None.OUT_OF_TIME
        : new SelectionModel(this, premise).solve(deadline);
  }

  public static double fixedCost(Site site) {
    return Objects.requireNonNullElse(site.siting().fixedCost(), 0.0);
  }

  static boolean isHubOrWarehouse(Site site) {
    return site.kind() == Site.Kind.WAREHOUSE || site.kind() == Site.Kind.HUB;
  }
}
