package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * An item's ABC-XYZ class. A items make up the first 70% of sales value, and B items the next 20%.
 * X items have a coefficient of variation below 0.5, and Y items of at most 1.
 *
 * @param share the item's share of sales value
 * @param variation the coefficient of variation of a period's sales
 */
public record AbcXyzClass(ItemId item, String name, double share, double variation) {
  private static final double A_ENDS = 0.7;
  private static final double B_ENDS = 0.9;
  private static final double X_ENDS = 0.5;
  private static final double Y_ENDS = 1;

  /** The items that have history, most valuable first. */
  public static List<AbcXyzClass> of(Network network) {
    List<ItemSalesStatistics> sold = new ArrayList<>(ItemSalesStatistics.in(network));
    sold.removeIf(history -> history.mean() <= 0);
    Map<ItemId, Double> worth = unitValues(network);
    ToDoubleFunction<ItemSalesStatistics> value =
        history -> history.mean() * (worth.isEmpty() ? 1 : worth.getOrDefault(history.item(), 0.0));
    sold.sort(Comparator.comparingDouble(value).reversed());
    double total = sold.stream().mapToDouble(value).sum();

    List<AbcXyzClass> segments = new ArrayList<>();
    double ahead = 0;
    for (ItemSalesStatistics history : sold) {
      double share = total > 0 ? value.applyAsDouble(history) / total : 0;
      double variation = history.sd() / history.mean();
      segments.add(
          new AbcXyzClass(
              history.item(), byValue(ahead + 1e-9) + byVariation(variation), share, variation));
      ahead += share;
    }
    return segments;
  }

  /** Each item's mean price over its markets. A market without a price counts at landed cost. */
  private static Map<ItemId, Double> unitValues(Network network) {
    ToDoubleFunction<Market> value =
        market ->
            market.price() > 0 ? market.price() : network.sourcing().landedCost(market.position());
    return network.markets().stream()
        .filter(market -> value.applyAsDouble(market) > 0)
        .collect(
            Collectors.groupingBy(
                market -> market.position().item(), Collectors.averagingDouble(value)));
  }

  private static String byValue(double ahead) {
    if (ahead < A_ENDS) {
      return "A";
    }
    return ahead < B_ENDS ? "B" : "C";
  }

  private static String byVariation(double variation) {
    if (variation < X_ENDS) {
      return "X";
    }
    return variation <= Y_ENDS ? "Y" : "Z";
  }
}
