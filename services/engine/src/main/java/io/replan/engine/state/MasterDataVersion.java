package io.replan.engine.state;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.tables.Tables;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * One published version of a network's master data, compressed.
 *
 * @param digest equal for equal tables, so that readers can cache what they build from them
 */
@SuppressWarnings("ArrayRecordComponent") // Versions are compared by their digests.
public record MasterDataVersion(String digest, byte[] packed) {
  record Digest(String digest, boolean patched) {}

  private static final StateTable<MasterDataVersion> CURRENT =
      StateTable.of("engine-edition", MasterDataVersion.class);
  private static final StateTable<Digest> DIGEST =
      StateTable.of("engine-edition-label", Digest.class);

  public static MasterDataVersion of(Tables tables) {
    byte[] packed = StateCodec.compress(tables);
    return new MasterDataVersion(UUID.nameUUIDFromBytes(packed).toString(), packed);
  }

  /** The current version. The network must have been published. */
  public static MasterDataVersion in(Store store) {
    return Objects.requireNonNull(store.get(CURRENT, ""), "the network is not published");
  }

  /** The current version's digest, read without loading the tables. */
  public static Optional<String> digestIn(Store store) {
    return Optional.ofNullable(store.get(DIGEST, "")).map(Digest::digest);
  }

  /** Whether a patch has been applied since the tables were last published whole. */
  public static boolean patchedIn(Store store) {
    Digest current = store.get(DIGEST, "");
    return current != null && current.patched();
  }

  /** Makes this the current version, which is the result of a patch or else was published whole. */
  public void putIn(Store store, boolean patched) {
    store.put(CURRENT, "", this);
    store.put(DIGEST, "", new Digest(digest, patched));
  }

  public Tables tables() {
    return StateCodec.decompress(packed, Tables.class);
  }
}
