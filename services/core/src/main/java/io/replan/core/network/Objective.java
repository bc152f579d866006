package io.replan.core.network;

/** What a plan maximises. */
public enum Objective implements Keyword {
  /** Profit within the horizon, less penalties. */
  ACCOUNTING,
  /** Also credits replenishments that land after the horizon (Xu 2016, section 5.4). */
  VALUE_ADDED;

  public static final Objective DEFAULT = VALUE_ADDED;
}
