package io.replan.core.desk;

import io.replan.core.network.KeywordEnum;

/** What tells a network the time. */
public enum ClockMode implements KeywordEnum {
  /** The machine's clock closes windows. */
  WALL,
  /** Only clock events move time and close windows. */
  EVENTS
}
