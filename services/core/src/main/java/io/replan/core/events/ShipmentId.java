package io.replan.core.events;

/** The id of goods under way. */
public record ShipmentId(String value) {
  @Override
  public String toString() {
    return value;
  }
}
