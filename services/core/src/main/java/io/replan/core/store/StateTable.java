package io.replan.core.store;

/**
 * A typed key space in a {@link Store}. Its name and the component names of its record type are
 * part of the stored format.
 *
 * @param history true for large tables that are read only to process events, and not by views
 */
public record StateTable<V>(String name, Class<V> type, boolean history) {
  public static <V> StateTable<V> of(String name, Class<V> type) {
    return new StateTable<>(name, type, false);
  }

  public static <V> StateTable<V> ofHistory(String name, Class<V> type) {
    return new StateTable<>(name, type, true);
  }
}
