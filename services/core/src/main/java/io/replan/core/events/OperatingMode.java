package io.replan.core.events;

import io.replan.core.network.KeywordEnum;

/** Whether a network is planned, and whether its orders are released. */
public enum OperatingMode implements KeywordEnum {
  RUNNING,
  /** It is planned, but nothing is released. */
  PAUSED,
  /** It is no longer planned or listed. Orders that were released are followed to their end. */
  RETIRED
}
