package io.replan.core.network;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Demand for an item at a site.
 *
 * @param forecasts quantities by date; those in a period add up and replace the mean there
 * @param spans the spans of the table's rows that cover several days, by each row's date
 */
public record Market(
    Position position,
    double price,
    double mean,
    double sd,
    Distribution distribution,
    Shortage shortage,
    double shortageCost,
    double backlog,
    double minFill,
    double maxLeadDays,
    NavigableMap<LocalDate, Double> forecasts,
    DemandBasis basis,
    Map<LocalDate, ForecastSpan> spans) {
  /** A market whose forecasts are each for one date. */
  public Market(
      Position position,
      double price,
      double mean,
      double sd,
      Distribution distribution,
      Shortage shortage,
      double shortageCost,
      double backlog,
      double minFill,
      double maxLeadDays,
      NavigableMap<LocalDate, Double> forecasts,
      DemandBasis basis) {
    this(
        position,
        price,
        mean,
        sd,
        distribution,
        shortage,
        shortageCost,
        backlog,
        minFill,
        maxLeadDays,
        forecasts,
        basis,
        Map.of());
  }

  public Market withForecasts(
      NavigableMap<LocalDate, Double> byDate, Map<LocalDate, ForecastSpan> rowSpans) {
    return new Market(
        position,
        price,
        mean,
        sd,
        distribution,
        shortage,
        shortageCost,
        backlog,
        minFill,
        maxLeadDays,
        byDate,
        basis,
        rowSpans);
  }

  /** The shape of a period's demand. */
  public enum Distribution implements KeywordEnum {
    NORMAL,
    LOGNORMAL,
    POISSON
  }

  /** What becomes of demand that is not served in its period. */
  public enum Shortage implements KeywordEnum {
    LOST,
    BACKORDER
  }

  Market withDemand(double otherMean, double otherSd, DemandBasis otherBasis) {
    return new Market(
        position,
        price,
        otherMean,
        otherSd,
        distribution,
        shortage,
        shortageCost,
        backlog,
        minFill,
        maxLeadDays,
        forecasts,
        otherBasis,
        spans);
  }

  /** The expected demand of the period that holds a day, where the user has no forecast. */
  public double meanOn(LocalDate day) {
    DemandSeries profile = basis.profile();
    if (profile.size() == 0 || day.isBefore(profile.start()) || !day.isBefore(profile.end())) {
      return mean;
    }
    return profile.value(
        (int) ChronoUnit.DAYS.between(profile.start(), day) / profile.bucketDays());
  }

  public boolean backorders() {
    return shortage == Shortage.BACKORDER;
  }

  /** The standard deviation of a period's demand when this much is expected. */
  public double sdAt(double expected) {
    if (distribution == Distribution.POISSON) {
      return Math.sqrt(expected);
    }
    if (mean > 0) {
      return sd * expected / mean;
    }
    return expected > 0 ? sd : 0;
  }
}
