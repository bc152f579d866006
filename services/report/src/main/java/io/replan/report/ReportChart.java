package io.replan.report;

import io.replan.simulator.statistics.MeanEstimate;
import java.util.List;

/**
 * A chart of values by category.
 *
 * @param title says what the values are, with their unit
 */
public record ReportChart(Kind kind, String title, List<String> categories, List<Series> series)
    implements ReportBlock {

  /** How the figures are drawn. */
  public enum Kind {
    /** Categories run from left to right, as dates do. */
    LINES,
    /** A row for each category, with a bar for each series. */
    BARS,
    /** A row for each category, with the series end to end. */
    STACKS,
    /** A row for each category, with a dot and its margin. The axis need not start at zero. */
    DOTS
  }

  /**
   * One value for each category. NaN leaves a gap.
   *
   * @param margins the half-width of each dot's error bar, or empty for none
   */
  public record Series(String name, List<Double> values, List<Double> margins) {
    public Series(String name, List<Double> values) {
      this(name, values, List.of());
    }

    /** Means, with their confidence intervals as margins. */
    public static Series of(String name, List<MeanEstimate> estimates) {
      return new Series(
          name,
          estimates.stream().map(MeanEstimate::mean).toList(),
          estimates.stream().map(MeanEstimate::margin).toList());
    }
  }
}
