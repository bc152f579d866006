package io.replan.simulator.twin;

import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Statement;
import java.util.List;
import java.util.Map;

/**
 * The results and physical state of a run so far.
 *
 * @param stocks free stock; components leave it when production starts
 * @param underWay goods on lanes and in production
 * @param backlog each market's unserved backorders
 * @param demand the demand that occurred, by the first day of its period
 * @param openingOrders the quantity that started of each row of {@code orders}, by reference
 */
public record SimulationOutcome(
    int periods,
    Statement statement,
    Map<ItemId, ItemRunStatistics> items,
    List<Snapshot.OnHand> stocks,
    Map<Route, Double> underWay,
    Map<Position, Double> backlog,
    DemandRecording demand,
    Map<String, Double> openingOrders) {

  /** A count, over all items. */
  public double total(ItemRunStatistics.Count count) {
    return items.values().stream().mapToDouble(statistics -> statistics.count(count)).sum();
  }

  /** The share of demand that was served in its own period. */
  public double fillRate() {
    double demanded = total(ItemRunStatistics.Count.DEMANDED);
    return demanded > 0 ? total(ItemRunStatistics.Count.SERVED_IN_TIME) / demanded : 1;
  }

  /** How much of an item is on hand or under way. */
  public double closing(ItemId item) {
    return stocks.stream()
            .filter(stock -> stock.position().item().equals(item))
            .mapToDouble(Snapshot.OnHand::quantity)
            .sum()
        + underWay.entrySet().stream()
            .filter(goods -> goods.getKey().item().equals(item))
            .mapToDouble(Map.Entry::getValue)
            .sum();
  }
}
