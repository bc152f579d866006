package io.replan.forecast;

/** A calendar cycle, divided into slots that each have a seasonal factor. Days are epoch days. */
enum SeasonalCycle {
  WEEK(7, 7, 6, 0),

  /** Neighbouring weeks move together, so a year counts as only twelve independent slots. */
  YEAR(365.2425, 52, 12, 0.05);

  final double days;
  final int slots;
  final int degreesOfFreedom;
  final double minFactor;

  SeasonalCycle(double days, int slots, int degreesOfFreedom, double minFactor) {
    this.days = days;
    this.slots = slots;
    this.degreesOfFreedom = degreesOfFreedom;
    this.minFactor = minFactor;
  }

  /** Counts slots from the epoch, without wrapping at the end of a cycle. */
  long cell(long day) {
    return this == WEEK ? day : (long) Math.floor(day * (slots / days));
  }

  int slot(long day) {
    return Math.floorMod(cell(day), slots);
  }

  /** Whether buckets of this length can show the pattern. */
  boolean showsIn(int bucketDays) {
    return this == WEEK ? bucketDays == 1 : bucketDays <= days / 4 + 1;
  }
}
