package io.replan.simulator.experiment;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.simulator.statistics.LinearRegression;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The regression of items' service levels on their traits. Each run is fitted alone, and the
 * intervals are taken over the runs, since the items of one run are not independent.
 *
 * @param slopes the change in service level for one more unit of each trait that could be fitted
 * @param rSquared R² of the fit to the items' mean service levels
 */
public record ServiceLevelRegression(
    Map<ServiceLevelPredictor, MeanEstimate> slopes, double rSquared) {

  /** Empty where the items are too few or too alike, or are all served equally well. */
  public static Optional<ServiceLevelRegression> of(
      PolicyPerformance performance, Network network) {
    List<ItemId> items =
        PerformanceMeasure.itemsSold(network).stream()
            .filter(
                item -> Double.isFinite(ServiceLevelPredictor.DEMAND_VARIATION.of(item, network)))
            .filter(item -> Double.isFinite(performance.mean(trial -> level(item, trial, network))))
            .toList();
    List<ServiceLevelPredictor> traits =
        Stream.of(ServiceLevelPredictor.values())
            .filter(trait -> items.stream().allMatch(i -> Double.isFinite(trait.of(i, network))))
            .toList();
    LinearRegression regression =
        new LinearRegression(
            traits.stream().map(trait -> each(items, i -> trait.of(i, network))).toList());
    Map<ServiceLevelPredictor, MeanEstimate> slopes = new EnumMap<>(ServiceLevelPredictor.class);
    for (ServiceLevelPredictor trait : traits) {
      int column = traits.indexOf(trait);
      if (regression.uses(column)) {
        slopes.put(
            trait,
            performance.estimate(
                trial ->
                    regression
                        .fit(each(items, i -> level(i, trial, network)))
                        .slopes()
                        .get(column)));
      }
    }
    double explained =
        regression
            .fit(each(items, i -> performance.mean(trial -> level(i, trial, network))))
            .rSquared();
    return slopes.isEmpty() || Double.isNaN(explained)
        ? Optional.empty()
        : Optional.of(new ServiceLevelRegression(slopes, explained));
  }

  private static double level(ItemId item, ReplicationResult trial, Network network) {
    return PerformanceMeasure.SERVICE_LEVEL.of(List.of(item), trial.run().outcome(), network);
  }

  private static List<Double> each(List<ItemId> items, ToDoubleFunction<ItemId> figure) {
    return items.stream().map(figure::applyAsDouble).toList();
  }
}
