package io.replan.simulator.twin;

/**
 * Profit and demand from the start of a run to the end of a period.
 *
 * @param stockValue the goods then on hand and under way, at landed cost
 */
public record CumulativeRunTotals(
    double profit, double demanded, double servedInTime, double stockValue) {
  public static final CumulativeRunTotals NONE = new CumulativeRunTotals(0, 0, 0, 0);
}
