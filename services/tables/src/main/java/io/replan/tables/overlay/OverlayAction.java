package io.replan.tables.overlay;

import io.replan.core.network.KeywordEnum;

/** What an overlay row does to the network's rows that its key matches. */
enum OverlayAction implements KeywordEnum {
  /** Writes its non-blank cells into the matching rows, or adds the row if none match. */
  SET,
  /** Adds the row without matching. */
  ADD,
  /** Multiplies the numbers in the matching rows by its own. */
  SCALE,
  /** Blanks, in the matching rows, each column in which it has a value. */
  CLEAR,
  /** Removes the matching rows. */
  DROP,
  /** Keeps the matching rows. Rows that no {@code keep} row matches are removed. */
  KEEP
}
