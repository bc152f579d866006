package io.replan.core.network;

/** What a plan maximises. */
public enum Objective implements KeywordEnum {
  /**
   * Also values what is left at the horizon, and guards against uncertain demand and lead times.
   */
  ONGOING,
  /** Profit within the horizon, less penalties. */
  ACCOUNTING,
  /** Also credits replenishments that land after the horizon (Xu 2016, section 5.4). */
  VALUE_ADDED;

  public static final Objective DEFAULT = ONGOING;
}
