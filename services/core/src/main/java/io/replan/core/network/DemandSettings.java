package io.replan.core.network;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The settings that say how demand is read.
 *
 * @param forecast the mode of the markets that state none
 * @param forecastBucket the span of a forecast that states none, or null if it is not set
 * @param consumeDays how far from its own period a customer order consumes forecast
 * @param end the last day of the business, or null if it goes on
 */
public record DemandSettings(
    ForecastMode forecast,
    @Nullable Bucket forecastBucket,
    int consumeDays,
    @Nullable LocalDate end) {
  public static final DemandSettings DEFAULT = new DemandSettings(ForecastMode.AUTO, null, 0, null);

  /** A span of the calendar. */
  public enum Bucket implements KeywordEnum {
    DAY,
    WEEK,
    MONTH
  }
}
