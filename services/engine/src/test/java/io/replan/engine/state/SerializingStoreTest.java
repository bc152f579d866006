package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.store.InMemoryStore;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

class SerializingStoreTest {
  record Note(String text) {}

  private static final StateTable<Note> NOTES = StateTable.of("notes", Note.class);
  private static final StateTable<Note> NOTES_TOO = StateTable.of("notes-too", Note.class);

  private static final StateTable<Note> OLD_NOTES = StateTable.ofHistory("old-notes", Note.class);

  private final KeyValueStore<String, byte[]> bytes = InMemoryTestStores.open();
  private final UndoableByteStore entries = new UndoableByteStore(bytes, InMemoryTestStores.open());
  private final Store store = new SerializingStore(entries, "shop");

  @Test
  void behavesLikeTheStoreInMemory() {
    var random = new Random(7);
    var model = new InMemoryStore();
    var neighbour = new SerializingStore(entries, "shop2");
    List<String> parts = List.of("", "a", "ab", "b", "ü", "倉");
    for (int i = 0; i < 2000; i++) {
      StateTable<Note> table = List.of(NOTES, NOTES_TOO, OLD_NOTES).get(random.nextInt(3));
      String prefix = parts.get(random.nextInt(parts.size()));
      String rest = parts.get(random.nextInt(parts.size()));
      var note = new Note("n" + i);
      neighbour.put(table, rest, note);
      if (random.nextInt(3) == 0) {
        Stream.of(store, model).forEach(each -> each.remove(table, rest + prefix));
      } else {
        Stream.of(store, model).forEach(each -> each.put(table, rest + prefix, note));
      }
      assertThat(store.get(table, prefix)).isEqualTo(model.get(table, prefix));
      assertThat(scan(store, table, prefix, rest)).isEqualTo(scan(model, table, prefix, rest));
    }
  }

  @Test
  void aLargeValueIsKeptInRecordSizedChunksAndLeavesNoneBehind() {
    var large = new Note("x".repeat(3 << 20));
    store.put(NOTES, "plan", large);
    assertThat(store.all(NOTES)).containsExactly(large);
    try (var all = bytes.all()) {
      all.forEachRemaining(
          entry -> assertThat(entry.value.length).isLessThanOrEqualTo(StateCodec.CHUNK_BYTES));
    }

    store.put(NOTES, "plan", new Note("small"));
    assertThat(bytes.approximateNumEntries()).isEqualTo(1);
  }

  @Test
  void historyStaysOutOfTheStoreThatEveryInstanceFollows() {
    var large = new Note("x".repeat(1 << 20));
    store.put(OLD_NOTES, "", large);
    assertThat(store.all(OLD_NOTES)).containsExactly(large);
    assertThat(bytes.approximateNumEntries()).isZero();
  }

  @Test
  void rollingBackRestoresTheLastSavepoint() {
    store.put(NOTES, "changed", new Note("before"));
    store.put(NOTES, "removed", new Note("also before"));
    entries.savepoint();
    store.remove(NOTES, "removed");
    store.put(NOTES, "added", new Note("x".repeat(1 << 20)));
    store.put(NOTES, "changed", new Note("after"));
    store.put(NOTES, "changed", new Note("later still"));

    entries.rollBack();
    assertThat(store.get(NOTES, "changed")).isEqualTo(new Note("before"));
    assertThat(store.all(NOTES)).containsExactly(new Note("before"), new Note("also before"));
    assertThat(bytes.approximateNumEntries()).isEqualTo(2);
  }

  private static List<String> scan(
      Store store, StateTable<Note> table, String prefix, String from) {
    List<String> seen = new ArrayList<>();
    store.scanWhile(table, prefix, from, (key, note) -> seen.add(key + note) && seen.size() < 5);
    return seen;
  }
}
