package io.replan.report;

import io.replan.simulator.statistics.MeanEstimate;
import java.util.Locale;

/** Formats numbers for reports, the same in every locale. NaN and infinity are shown as a dash. */
public final class NumberFormats {
  private NumberFormats() {}

  /** Such as {@code 1,234.50}. */
  public static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    boolean roundsToZero = Math.abs(value) * Math.pow(10, decimals) < 0.5;
    return String.format(Locale.ROOT, "%,." + decimals + "f", roundsToZero ? 0.0 : value);
  }

  /** With fewer decimals as it grows: {@code 12,346}, {@code 123.5}, {@code 1.23}. */
  public static String amount(double value) {
    return number(value, decimalsFor(value));
  }

  /** The decimals that suit amounts of about this size. */
  public static int decimalsFor(double size) {
    if (Math.abs(size) >= 10_000) {
      return 0;
    }
    return Math.abs(size) >= 100 ? 1 : 2;
  }

  /** A share, such as {@code 97.5%}. */
  public static String percent(double share) {
    return Double.isFinite(share) ? number(100 * share, 1) + "%" : "-";
  }

  /** Such as {@code 1 run} or {@code 25 runs}. */
  public static String count(long count, String noun) {
    return number((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code 12.5 ± 0.3}. A single observation has no margin. */
  public static String interval(MeanEstimate estimate, int decimals) {
    return number(estimate.mean(), decimals)
        + (Double.isNaN(estimate.margin()) ? "" : " ± " + number(estimate.margin(), decimals));
  }
}
