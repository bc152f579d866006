package io.replan.core.store;

/**
 * A kind of stored entry. Its name and the components of its record are a stored format.
 *
 * @param history true for bulky entries that only the intake of events reads
 */
public record Shelf<V>(String name, Class<V> type, boolean history) {
  public static <V> Shelf<V> of(String name, Class<V> type) {
    return new Shelf<>(name, type, false);
  }

  public static <V> Shelf<V> ofHistory(String name, Class<V> type) {
    return new Shelf<>(name, type, true);
  }
}
