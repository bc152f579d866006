package io.replan.core.events;

/** The id of one of our orders. */
public record OrderId(String value) {
  @Override
  public String toString() {
    return value;
  }
}
