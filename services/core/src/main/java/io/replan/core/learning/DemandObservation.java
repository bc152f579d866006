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
  /** What the figure is worth. It is stored as its code. */
  enum Evidence {
    /** The period has not been observed. */
    NONE('-'),
    SALES('s'),
    /** Customer orders, which count whether they were served or not. */
    ORDERS('o'),
    /** Sales that left the shelf empty, so that demand may have been more. */
    SOLD_OUT('e'),
    /** A disruption changed demand, or stopped sales. */
    DISRUPTED('d');

    final char code;

    Evidence(char code) {
      this.code = code;
    }

    static Evidence of(char code) {
      for (Evidence each : values()) {
        if (each.code == code) {
          return each;
        }
      }
      throw new IllegalStateException("Unknown evidence code " + code);
    }
  }
}
