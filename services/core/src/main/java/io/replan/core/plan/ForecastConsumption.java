package io.replan.core.plan;

import io.replan.core.network.Settings;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/**
 * Backward, then forward forecast consumption. Customer orders beyond their own period's forecast
 * use up that of earlier periods and then of later ones, nearest first, within {@code
 * consume_days}.
 */
public final class ForecastConsumption {
  /**
   * An order one window ago can still consume today's forecast. It first consumes the window before
   * it, in competition with the orders of the window before that.
   */
  private static final int LOOKBACK_WINDOWS = 3;

  private ForecastConsumption() {}

  /** How long forecasts, orders and sales matter after their period. Zero without the setting. */
  public static long lookbackDays(Settings settings) {
    return (long) LOOKBACK_WINDOWS * window(settings) * settings.periodDays();
  }

  /** The first day whose forecasts, orders and sales matter today. */
  public static LocalDate firstDay(Settings settings, LocalDate today) {
    return settings.periodStart(today).minusDays(lookbackDays(settings));
  }

  /**
   * What the orders of other periods consume in each period.
   *
   * @param excess orders beyond their own period's forecast, by period index
   * @param unconsumed the forecast that a period's own orders and sales leave
   */
  static Map<Period, Double> of(
      Settings settings, SortedMap<Integer, Double> excess, ToDoubleFunction<Period> unconsumed) {
    int window = window(settings);
    Map<Period, Double> consumed = new HashMap<>();
    for (var orders : excess.entrySet()) {
      double left = orders.getValue();
      for (int step = 1; step <= 2 * window && left > 0; step++) {
        var t = new Period(orders.getKey() + (step <= window ? -step : step - window));
        double taken = Math.min(left, unconsumed.applyAsDouble(t) - consumed.getOrDefault(t, 0.0));
        if (taken > 0) {
          consumed.merge(t, taken, Double::sum);
          left -= taken;
        }
      }
    }
    return consumed;
  }

  private static int window(Settings settings) {
    return settings.periods(settings.demand().consumeDays());
  }
}
