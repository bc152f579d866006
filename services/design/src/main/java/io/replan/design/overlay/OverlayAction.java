package io.replan.design.overlay;

import io.replan.core.network.KeywordEnum;

/** What a row of an overlay does to the rows that its key matches. */
enum OverlayAction implements KeywordEnum {
  /** Writes its filled cells into them, or adds the row if there are none. */
  SET,
  /** Adds the row, whatever else its key would match. */
  ADD,
  /** Multiplies their figures by its own. */
  SCALE,
  /** Blanks the columns in which it has anything. */
  CLEAR,
  /** Removes them. */
  DROP,
  /** Spares them, where all rows that no such row matches are removed. */
  KEEP
}
