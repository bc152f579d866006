package io.replan.core.store;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A store on the heap. */
public final class InMemoryStore implements Store {
  private final Map<String, NavigableMap<String, Object>> tables = new HashMap<>();

  @Override
  public <V> @Nullable V get(StateTable<V> table, String key) {
    return table.type().cast(entries(table).get(key));
  }

  @Override
  public <V> void put(StateTable<V> table, String key, V value) {
    entries(table).put(key, value);
  }

  @Override
  public void remove(StateTable<?> table, String key) {
    entries(table).remove(key);
  }

  @Override
  public <V> void scanWhile(
      StateTable<V> table, String prefix, String from, BiPredicate<String, V> visitor) {
    for (var entry : entries(table).tailMap(prefix + from, true).entrySet()) {
      if (!entry.getKey().startsWith(prefix)
          || !visitor.test(entry.getKey(), table.type().cast(entry.getValue()))) {
        return;
      }
    }
  }

  /** The number of entries in all tables. */
  public int size() {
    return tables.values().stream().mapToInt(Map::size).sum();
  }

  private NavigableMap<String, Object> entries(StateTable<?> table) {
    return tables.computeIfAbsent(table.name(), name -> new TreeMap<>());
  }
}
