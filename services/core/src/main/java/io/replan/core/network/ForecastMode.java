package io.replan.core.network;

/** What Replan may learn about a market's demand. */
public enum ForecastMode implements KeywordEnum {
  /**
   * History is forecast, a stated mean stands until demand clearly departs from it, and the user's
   * forecasts stand.
   */
  AUTO,
  /** Nothing is learnt. */
  FIXED,
  /** As {@link #AUTO}, and the user's forecasts are corrected for lasting bias. */
  ADAPTIVE
}
