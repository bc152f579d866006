package io.replan.engine.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import io.replan.core.desk.Books;
import io.replan.engine.state.ByteStore;
import io.replan.engine.state.SerializingStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decodes the state store of release 0.1.0 without a broker. {@link UpgradeIT} goes further. */
class ReleasedStateTest {
  @Test
  void theBooksShowWhatTheyShowedInTheRelease(@TempDir Path folder) throws IOException {
    var fixture = ReleaseFixture.unpackInto(folder);
    TreeMap<String, byte[]> entries =
        ReleaseFixture.JSON.convertValue(
            fixture.read("state-store.json"), new TypeReference<>() {});

    var books = new Books(new SerializingStore(new MapByteStore(entries), ReleaseFixture.NETWORK));

    assertThat(
            ReleaseFixture.differences(
                "", fixture.read("contents.json"), ReleaseFixture.contents(books)))
        .isEmpty();
  }

  private record MapByteStore(TreeMap<String, byte[]> entries) implements ByteStore {
    @Override
    public byte[] get(String key) {
      return entries.get(key);
    }

    @Override
    public void set(String key, byte[] value) {
      throw new UnsupportedOperationException("Views read committed state, and cannot write it.");
    }

    @Override
    public void scan(String prefix, String first, BiPredicate<String, byte[]> visitor) {
      for (Map.Entry<String, byte[]> entry : entries.tailMap(first).entrySet()) {
        if (!entry.getKey().startsWith(prefix) || !visitor.test(entry.getKey(), entry.getValue())) {
          return;
        }
      }
    }
  }
}
