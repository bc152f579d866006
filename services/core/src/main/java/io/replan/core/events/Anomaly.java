package io.replan.core.events;

import io.replan.core.network.Position;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something in the reported facts that a person has to look at, because it could not be used or is
 * unlikely to be true.
 *
 * @param subject identifies it among the anomalies of its kind
 * @param time when the report behind it happened
 */
public record Anomaly(
    Kind kind, String subject, @Nullable Position position, Instant time, String message) {
  /**
   * A quantity above this multiple of its order is far beyond it. Suppliers commonly overdeliver by
   * up to a tenth.
   */
  private static final double MAX_MULTIPLE_OF_ORDER = 1.2;

  /** What is wrong. */
  public enum Kind {
    /** Goods were received, and it is not known which or where. */
    UNMATCHED_RECEIPT,
    /** A report names something unknown, which a report still on its way may introduce. */
    UNKNOWN_ID,
    /** A report contradicts its order or could mean several things, and is not applied to it. */
    CONFLICT,
    /** A report was applied in the likeliest of several readings. */
    DOUBT,
    /** Far more was reported than was ordered, or more was reversed than was booked. */
    EXCESS,
    /** A report was left out as a copy of another. */
    REPEAT,
    /** A customer order is no longer planned for. */
    LAPSED_ORDER
  }

  public static boolean farBeyond(double reported, double ordered) {
    return reported > MAX_MULTIPLE_OF_ORDER * ordered + 1e-6;
  }
}
