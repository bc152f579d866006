package io.replan.core.network;

/** A site's id in the tables. */
public record SiteId(String value) implements Comparable<SiteId> {
  @Override
  public int compareTo(SiteId other) {
    return value.compareTo(other.value);
  }

  @Override
  public String toString() {
    return value;
  }
}
