package io.replan.core.learning;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one market's events say of one past period.
 *
 * @param forecast the user's forecast as it stood in the period before, if there was one
 */
record DemandObservation(
    LocalDate period, int days, double demand, Evidence evidence, @Nullable Double forecast) {
  /** What the figure is worth. It is stored as its ordinal, so add constants at the end. */
  enum Evidence {
    /** The period has not been observed. */
    NONE,
    SALES,
    /** Customer orders, which count whether they were served or not. */
    ORDERS,
    /** Sales that left the shelf empty, so that demand may have been more. */
    SOLD_OUT,
    /** A disruption changed demand, or stopped sales. */
    DISRUPTED
  }
}
