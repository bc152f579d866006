package io.replan.core.network;

/** An item's id in the tables. */
public record ItemId(String value) implements Comparable<ItemId> {
  @Override
  public int compareTo(ItemId other) {
    return value.compareTo(other.value);
  }

  @Override
  public String toString() {
    return value;
  }
}
