package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

class HashMapKeyValueStoreTest {
  private static final List<String> PARTS = List.of("", "a", "ab", "b", "ü", "倉");

  private final KeyValueStore<String, byte[]> store = InMemoryTestStores.open();

  @Test
  void answersAsKafkasOwnStoreDoes() {
    var random = new Random(3);
    var model = InMemoryTestStores.open(Stores.inMemoryKeyValueStore("model"));
    for (int i = 0; i < 2000; i++) {
      String key = key(random);
      byte[] value = random.nextInt(4) == 0 ? null : new byte[] {(byte) i};
      switch (random.nextInt(3)) {
        case 0 -> List.of(store, model).forEach(each -> each.put(key, value));
        case 1 ->
            assertThat(store.putIfAbsent(key, value)).isEqualTo(model.putIfAbsent(key, value));
        default -> assertThat(store.delete(key)).isEqualTo(model.delete(key));
      }
      String from = random.nextInt(5) == 0 ? null : key(random);
      String to = random.nextInt(5) == 0 ? null : key(random);
      assertThat(store.get(key)).isEqualTo(model.get(key));
      assertThat(range(store, from, to)).isEqualTo(range(model, from, to));
      assertThat(store.approximateNumEntries()).isEqualTo(model.approximateNumEntries());
    }
  }

  @Test
  void aScanSkipsWhatIsDeletedOrAddedMeanwhile() {
    List.of("a", "b", "c").forEach(key -> store.put(key, new byte[1]));
    List<String> seen = new ArrayList<>();

    try (var all = store.all()) {
      while (all.hasNext()) {
        seen.add(all.next().key);
        store.delete("b");
        store.put("d", new byte[1]);
      }
    }

    assertThat(seen).containsExactly("a", "c");
  }

  private static String key(Random random) {
    return PARTS.get(random.nextInt(PARTS.size())) + PARTS.get(random.nextInt(PARTS.size()));
  }

  private static List<String> range(KeyValueStore<String, byte[]> store, String from, String to) {
    List<String> entries = new ArrayList<>();
    try (var range = store.range(from, to)) {
      range.forEachRemaining(entry -> entries.add(entry.key + "=" + entry.value[0]));
    }
    return entries;
  }
}
