package io.replan.simulator.experiment;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.plan.Snapshot;
import io.replan.simulator.twin.ItemRunStatistics;
import io.replan.simulator.twin.SimulationOutcome;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The eleven measures of Xu (2016, table 5-24), for one item that is sold or for several. */
public enum PerformanceMeasure implements KeywordEnum {
  GROSS_CONTRIBUTION("Gross contribution a day"),
  FROM_WAREHOUSES("Served from warehouses a day"),
  EXPEDITED("Expedited a day"),
  LOST("Lost a day"),
  WAREHOUSE_SHARE("Share served from warehouses"),
  SERVICE_LEVEL("Share served"),
  PRODUCED("Produced a day"),
  WAREHOUSE_DAYS("Days of stock at warehouses"),
  CLOSING_WAREHOUSE_DAYS("Closing days at warehouses"),
  PLANT_DAYS("Days of stock at plants"),
  CLOSING_PLANT_DAYS("Closing days at plants");

  private final String label;

  PerformanceMeasure(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether it runs from 0 to 1. */
  public boolean share() {
    return this == WAREHOUSE_SHARE || this == SERVICE_LEVEL;
  }

  /** The items that have a market, in table order. */
  public static List<ItemId> itemsSold(Network network) {
    Set<ItemId> sold =
        network.markets().stream().map(m -> m.position().item()).collect(Collectors.toSet());
    return network.items().stream().map(Item::id).filter(sold::contains).toList();
  }

  /** The measure over these items. Shares and days of stock are NaN if there was no demand. */
  public double of(List<ItemId> items, SimulationOutcome outcome, Network network) {
    ItemTotals sum = new ItemTotals(items, outcome, network);
    double days = (double) outcome.periods() * network.settings().periodDays();
    double regular =
        sum.of(ItemRunStatistics.Count.SERVED) - sum.of(ItemRunStatistics.Count.EXPEDITED);
    double asked = sum.of(ItemRunStatistics.Count.DEMANDED) + sum.openingBacklog();
    double demand = asked > 0 ? asked : Double.NaN;
    return switch (this) {
      case GROSS_CONTRIBUTION -> sum.contribution() / days;
      case FROM_WAREHOUSES -> regular / days;
      case EXPEDITED -> sum.of(ItemRunStatistics.Count.EXPEDITED) / days;
      case LOST -> sum.of(ItemRunStatistics.Count.LOST) / days;
      case WAREHOUSE_SHARE -> regular / demand;
      case SERVICE_LEVEL -> sum.of(ItemRunStatistics.Count.SERVED) / demand;
      case PRODUCED -> sum.of(ItemRunStatistics.Count.PRODUCED) / days;
      case WAREHOUSE_DAYS ->
          days * sum.of(ItemRunStatistics.Count.KEPT_AT_WAREHOUSES) / outcome.periods() / demand;
      case CLOSING_WAREHOUSE_DAYS ->
          days * sum.closing(Site.Kind.WAREHOUSE, Site.Kind.HUB) / demand;
      case PLANT_DAYS ->
          days * sum.of(ItemRunStatistics.Count.KEPT_AT_PLANTS) / outcome.periods() / demand;
      case CLOSING_PLANT_DAYS -> days * sum.closing(Site.Kind.PLANT) / demand;
    };
  }

  /** Sums a run's figures over a set of items. */
  private record ItemTotals(List<ItemId> items, SimulationOutcome outcome, Network network) {
    double of(ItemRunStatistics.Count count) {
      return statistics().mapToDouble(statistics -> statistics.count(count)).sum();
    }

    double contribution() {
      return statistics().mapToDouble(statistics -> statistics.statement().profit()).sum();
    }

    double openingBacklog() {
      return network.markets().stream()
          .filter(market -> market.backorders() && items.contains(market.position().item()))
          .mapToDouble(Market::backlog)
          .sum();
    }

    double closing(Site.Kind... kinds) {
      return outcome.stocks().stream()
          .filter(stock -> items.contains(stock.position().item()))
          .filter(stock -> List.of(kinds).contains(network.site(stock.position().site()).kind()))
          .mapToDouble(Snapshot.OnHand::quantity)
          .sum();
    }

    private Stream<ItemRunStatistics> statistics() {
      return items.stream().map(item -> requireNonNull(outcome.items().get(item)));
    }
  }
}
