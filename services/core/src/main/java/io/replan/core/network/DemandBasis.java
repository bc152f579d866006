package io.replan.core.network;

import io.replan.forecast.DemandSeries;

/**
 * Where a market's mean and sd come from.
 *
 * @param history its past demand, from the tables
 * @param levelError the standard error of the mean, as a share of it. Unlike sd it is common to all
 *     periods. Zero for a stated mean
 */
public record DemandBasis(
    ForecastMode mode,
    boolean meanStated,
    boolean sdStated,
    DemandSeries history,
    double levelError) {
  public static final DemandBasis STATED =
      new DemandBasis(ForecastMode.AUTO, true, true, DemandSeries.EMPTY, 0);
}
