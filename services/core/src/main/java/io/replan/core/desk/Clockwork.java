package io.replan.core.desk;

import io.replan.core.network.KeywordEnum;

/** The source of a network's time: the wall clock or clock events. */
public enum Clockwork implements KeywordEnum {
  /** The machine's clock closes windows. */
  WALL,
  /** Only clock events move time and close windows. */
  EVENTS
}
