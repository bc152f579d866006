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
  public <V> @Nullable V get(StateTable<V> shelf, String key) {
    return shelf.type().cast(entries(shelf).get(key));
  }

  @Override
  public <V> void put(StateTable<V> shelf, String key, V value) {
    entries(shelf).put(key, value);
  }

  @Override
  public void remove(StateTable<?> shelf, String key) {
    entries(shelf).remove(key);
  }

  @Override
  public <V> void scanWhile(
      StateTable<V> shelf, String prefix, String from, BiPredicate<String, V> visitor) {
    for (var entry : entries(shelf).tailMap(prefix + from, true).entrySet()) {
      if (!entry.getKey().startsWith(prefix)
          || !visitor.test(entry.getKey(), shelf.type().cast(entry.getValue()))) {
        return;
      }
    }
  }

  /** The number of entries on all shelves. */
  public int size() {
    return tables.values().stream().mapToInt(Map::size).sum();
  }

  private NavigableMap<String, Object> entries(StateTable<?> shelf) {
    return tables.computeIfAbsent(shelf.name(), name -> new TreeMap<>());
  }
}
