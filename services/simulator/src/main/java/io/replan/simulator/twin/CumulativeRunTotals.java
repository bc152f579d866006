package io.replan.simulator.twin;

/**
 * Where a run stands at the end of a period. Profit and demand are counted from its start.
 *
 * @param stockValue the goods on hand and under way, at their landed cost
 */
public record CumulativeRunTotals(
    double profit, double demanded, double servedInTime, double stockValue) {
  public static final CumulativeRunTotals NONE = new CumulativeRunTotals(0, 0, 0, 0);
}
