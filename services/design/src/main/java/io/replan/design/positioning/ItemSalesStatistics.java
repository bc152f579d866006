package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.SampleMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The mean and standard deviation of an item's sales per period, summed over its markets. */
record ItemSalesStatistics(ItemId item, double mean, double sd) {
  /**
   * The statistics of each item with history. These are sales, so unknown demand counts as none.
   */
  static List<ItemSalesStatistics> in(Network network) {
    Map<ItemId, List<DemandSeries>> byItem = new LinkedHashMap<>();
    for (Market market : network.markets()) {
      if (market.basis().history().size() > 0) {
        byItem
            .computeIfAbsent(market.position().item(), item -> new ArrayList<>())
            .add(market.basis().history());
      }
    }
    List<ItemSalesStatistics> statistics = new ArrayList<>();
    byItem.forEach(
        (item, series) -> {
          SampleMoments sold = SampleMoments.of(total(series), network.settings().periodDays());
          statistics.add(new ItemSalesStatistics(item, sold.mean(), sold.sd()));
        });
    return statistics;
  }

  /** The series of one history table have the same buckets. */
  private static DemandSeries total(List<DemandSeries> series) {
    DemandSeries first = series.get(0);
    double[] totals = new double[first.size()];
    Arrays.setAll(
        totals,
        t -> series.stream().mapToDouble(each -> each.value(t)).filter(Double::isFinite).sum());
    return new DemandSeries(first.start(), first.bucketDays(), totals);
  }
}
