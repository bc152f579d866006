package io.replan.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state of one network. Values are immutable records of strings, numbers, dates, instants,
 * enums, lists and other such records. A store is used by one thread at a time.
 */
public interface Store {
  <V> @Nullable V get(StateTable<V> table, String key);

  <V> void put(StateTable<V> table, String key, V value);

  void remove(StateTable<?> table, String key);

  /**
   * Visits, in key order, the entries whose key starts with {@code prefix} and is not less than
   * {@code prefix + from}. It stops when the visitor answers false. The visitor must not write to
   * the store.
   */
  <V> void scanWhile(
      StateTable<V> table, String prefix, String from, BiPredicate<String, V> visitor);

  default <V> void scan(
      StateTable<V> table, String prefix, String from, BiConsumer<String, V> visitor) {
    scanWhile(
        table,
        prefix,
        from,
        (key, value) -> {
          visitor.accept(key, value);
          return true;
        });
  }

  default <V> List<V> all(StateTable<V> table) {
    List<V> values = new ArrayList<>();
    scan(table, "", "", (key, value) -> values.add(value));
    return values;
  }

  default <V> void removeIf(StateTable<V> table, Predicate<V> unwanted) {
    List<String> keys = new ArrayList<>();
    scan(
        table,
        "",
        "",
        (key, value) -> {
          if (unwanted.test(value)) {
            keys.add(key);
          }
        });
    keys.forEach(key -> remove(table, key));
  }
}
