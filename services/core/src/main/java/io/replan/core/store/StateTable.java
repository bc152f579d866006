package io.replan.core.store;

/**
 * A kind of stored entry. Its name and the components of its record are a stored format.
 *
 * @param history true for bulky entries that only the intake of events reads
 */
public record StateTable<V>(String name, Class<V> type, boolean history) {
  public static <V> StateTable<V> of(String name, Class<V> type) {
    return new StateTable<>(name, type, false);
  }

  public static <V> StateTable<V> ofHistory(String name, Class<V> type) {
    return new StateTable<>(name, type, true);
  }
}
