package io.replan.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ChangelogReplicaTest {
  record Note(long offset) {}

  private static final StateTable<Note> NOTES = StateTable.of("notes", Note.class);

  private final List<Store> shown = new ArrayList<>();

  @Test
  void showsACommitOnlyWhenAllOfItHasArrived() {
    var replica = new ChangelogReplica(0, (network, store) -> shown.add(store));
    write(replica, 0);
    replica.advanceTo(1, OptionalLong.of(2));
    assertThat(shown).isEmpty();

    // One poll brings the rest of that commit, skips its marker, and begins the next commit.
    write(replica, 1);
    write(replica, 3);
    replica.advanceTo(4, OptionalLong.of(2));
    assertThat(shown).hasSize(1);

    write(replica, 4);
    replica.advanceTo(6, OptionalLong.of(0));
    assertThat(shown).extracting(store -> store.all(NOTES).size()).containsExactly(2, 4);
  }

  @Test
  void showsNothingOfThePastWhileCatchingUp() {
    var replica = new ChangelogReplica(10, (network, store) -> shown.add(store));
    write(replica, 0);

    replica.advanceTo(3, OptionalLong.of(7));
    assertThat(replica.caughtUp()).isFalse();
    assertThat(shown).isEmpty();

    replica.advanceTo(10, OptionalLong.of(0));
    assertThat(replica.caughtUp()).isTrue();
    assertThat(shown.get(0).all(NOTES)).hasSize(1);
  }

  private static void write(ChangelogReplica replica, long offset) {
    replica.apply(
        offset,
        StateKeyFormat.of("shop", NOTES, "n" + offset),
        StateCodec.encode(new Note(offset)));
  }
}
