package io.replan.core.plan;

/** A period of a plan. The current one has index zero. */
public record Period(int index) {
  public static final Period NOW = new Period(0);

  public Period plus(int periods) {
    return new Period(index + periods);
  }

  public Period previous() {
    return plus(-1);
  }

  public boolean isNow() {
    return index == 0;
  }
}
