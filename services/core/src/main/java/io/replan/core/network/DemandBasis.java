package io.replan.core.network;

import io.replan.forecast.DemandSeries;

/**
 * Where a market's mean and sd come from.
 *
 * @param history its past demand, from the tables
 * @param levelError the standard error of the mean, as a share of it. Unlike sd it is common to all
 *     periods. Zero for a stated mean
 * @param profile Replan's own forecast, by period
 * @param bias the factor that corrects the user's forecasts
 */
public record DemandBasis(
    ForecastMode mode,
    boolean meanStated,
    boolean sdStated,
    DemandSeries history,
    double levelError,
    DemandSeries profile,
    double bias) {
  /** The basis of figures that the tables give. */
  public DemandBasis(
      ForecastMode mode,
      boolean meanStated,
      boolean sdStated,
      DemandSeries history,
      double levelError) {
    this(mode, meanStated, sdStated, history, levelError, DemandSeries.EMPTY, 1);
  }

  public static final DemandBasis STATED =
      new DemandBasis(ForecastMode.AUTO, true, true, DemandSeries.EMPTY, 0);
}
