package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbsentKeyFilterTest {
  private final KeyValueStore<String, byte[]> store = InMemoryTestStores.open();
  private final List<String> keys = new ArrayList<>();
  private final Random random = new Random(3);

  /** The store grows enough for the filter to gain a layer. */
  @ParameterizedTest
  @ValueSource(ints = {0, 30_000})
  void itDeniesNoKeyThatIsThereAndNearlyAllThatAreNot(int keysFromAnEarlierRun) {
    IntStream.range(0, keysFromAnEarlierRun).forEach(i -> storeAKey());
    AbsentKeyFilter filter = new AbsentKeyFilter(store);
    List<String> denied = new ArrayList<>();

    for (int i = 0; i < 130_000; i++) {
      filter.add(storeAKey());
      String known = keys.get(random.nextInt(keys.size()));
      if (!filter.mayContain(known)) {
        denied.add(known);
      }
    }

    assertThat(denied).isEmpty();
    assertThat(keys.stream().filter(key -> !filter.mayContain(key))).isEmpty();
    assertThat(IntStream.range(0, 10_000).filter(i -> filter.mayContain("new-" + i)).count())
        .isLessThan(400);
  }

  @Test
  void itForgetsExpiredKeysAndNoOthers() {
    AbsentKeyFilter filter = new AbsentKeyFilter(store);
    int kept = 10_000;

    for (int i = 0; i < 200_000; i++) {
      filter.add(storeAKey());
      if (i >= kept) {
        store.delete(keys.get(i - kept));
      }
      assertThat(filter.mayContain(keys.get(Math.max(0, i - random.nextInt(kept))))).isTrue();
    }

    assertThat(keys.subList(0, kept).stream().filter(filter::mayContain).count()).isLessThan(400);
  }

  private String storeAKey() {
    String key = "event-" + random.nextLong();
    store.put(key, new byte[1]);
    keys.add(key);
    return key;
  }
}
