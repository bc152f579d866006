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
 * Regresses the items' service levels on their {@link ServiceLevelPredictor}s. Each run is fitted
 * separately and the intervals are taken over runs, because the items of one run are not
 * independent.
 *
 * @param slopes the change in service level per unit of each predictor that could be fitted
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
            .filter(
                item ->
                    Double.isFinite(
                        performance.mean(replication -> level(item, replication, network))))
            .toList();
    List<ServiceLevelPredictor> predictors =
        Stream.of(ServiceLevelPredictor.values())
            .filter(
                predictor ->
                    items.stream().allMatch(i -> Double.isFinite(predictor.of(i, network))))
            .toList();
    LinearRegression regression =
        new LinearRegression(
            predictors.stream()
                .map(predictor -> each(items, i -> predictor.of(i, network)))
                .toList());
    Map<ServiceLevelPredictor, MeanEstimate> slopes = new EnumMap<>(ServiceLevelPredictor.class);
    for (ServiceLevelPredictor predictor : predictors) {
      int column = predictors.indexOf(predictor);
      if (regression.uses(column)) {
        slopes.put(
            predictor,
            performance.estimate(
                replication ->
                    regression
                        .fit(each(items, i -> level(i, replication, network)))
                        .slopes()
                        .get(column)));
      }
    }
    double rSquared =
        regression
            .fit(each(items, i -> performance.mean(replication -> level(i, replication, network))))
            .rSquared();
    return slopes.isEmpty() || Double.isNaN(rSquared)
        ? Optional.empty()
        : Optional.of(new ServiceLevelRegression(slopes, rSquared));
  }

  private static double level(ItemId item, ReplicationResult replication, Network network) {
    return PerformanceMeasure.SERVICE_LEVEL.of(List.of(item), replication.run().outcome(), network);
  }

  private static List<Double> each(List<ItemId> items, ToDoubleFunction<ItemId> figure) {
    return items.stream().map(figure::applyAsDouble).toList();
  }
}
