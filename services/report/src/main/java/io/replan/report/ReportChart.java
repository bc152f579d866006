package io.replan.report;

import java.util.List;

/**
 * Figures by category.
 *
 * @param title says what the figures are, with their unit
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
   * A figure for each category. One that is not a number leaves a gap.
   *
   * @param margins how far each dot's whiskers reach to either side, or empty for none
   */
  public record Series(String name, List<Double> values, List<Double> margins) {
    public Series(String name, List<Double> values) {
      this(name, values, List.of());
    }
  }
}
