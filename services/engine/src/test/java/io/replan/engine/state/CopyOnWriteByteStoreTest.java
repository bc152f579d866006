package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class CopyOnWriteByteStoreTest {
  private static final int KEYS = 300;

  private record Copy(ByteStore frozen, Map<String, byte[]> expected) {}

  @Test
  void aFrozenCopyStaysAsItWasWhateverIsWrittenOrRemovedLater() {
    var random = new Random(5);
    var entries = new CopyOnWriteByteStore();
    Map<String, byte[]> model = new TreeMap<>();
    List<Copy> copies = new ArrayList<>();

    for (int i = 0; i < 5000; i++) {
      String key = "k" + random.nextInt(KEYS);
      byte[] value = random.nextInt(3) == 0 ? null : new byte[] {(byte) i};
      entries.set(key, value);
      model.compute(key, (same, former) -> value);
      if (random.nextInt(50) == 0) {
        copies.add(new Copy(entries.freeze(), new TreeMap<>(model)));
      }
    }

    assertThat(copies).hasSizeGreaterThan(50).allSatisfy(CopyOnWriteByteStoreTest::holdsWhatItHeld);
  }

  private static void holdsWhatItHeld(Copy copy) {
    List<Map.Entry<String, byte[]>> scanned = new ArrayList<>();
    copy.frozen().scan("", "", (key, value) -> scanned.add(Map.entry(key, value)));
    assertThat(scanned).isEqualTo(List.copyOf(copy.expected().entrySet()));
    for (int i = 0; i < KEYS; i++) {
      assertThat(copy.frozen().get("k" + i)).isSameAs(copy.expected().get("k" + i));
    }
  }
}
