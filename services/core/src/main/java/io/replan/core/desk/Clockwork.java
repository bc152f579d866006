package io.replan.core.desk;

import io.replan.core.network.Keyword;

/** What tells a network the time. */
public enum Clockwork implements Keyword {
  /** The machine's clock closes windows. */
  WALL,
  /** Only clock events move time and close windows. */
  EVENTS
}
