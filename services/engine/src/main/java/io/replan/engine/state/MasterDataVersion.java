package io.replan.engine.state;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.tables.Tables;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * A network's master data as it was published.
 *
 * @param digest the same for the same tables, so that a reader can keep what it has built from them
 */
@SuppressWarnings("ArrayRecordComponent") // Editions are compared by their digests.
public record MasterDataVersion(String digest, byte[] packed) {
  record Digest(String digest) {}

  private static final StateTable<MasterDataVersion> CURRENT =
      StateTable.of("engine-edition", MasterDataVersion.class);
  private static final StateTable<Digest> DIGEST =
      StateTable.of("engine-edition-label", Digest.class);

  public static MasterDataVersion of(Tables tables) {
    byte[] packed = StateCodec.compress(tables);
    return new MasterDataVersion(UUID.nameUUIDFromBytes(packed).toString(), packed);
  }

  /** The edition in force, for a network that has been published. */
  public static MasterDataVersion in(Store store) {
    return Objects.requireNonNull(store.get(CURRENT, ""), "the network is not published");
  }

  /** The digest of the edition in force, which is cheap to read. */
  public static Optional<String> digestIn(Store store) {
    return Optional.ofNullable(store.get(DIGEST, "")).map(Digest::digest);
  }

  public void putIn(Store store) {
    store.put(CURRENT, "", this);
    store.put(DIGEST, "", new Digest(digest));
  }

  public Tables tables() {
    return StateCodec.decompress(packed, Tables.class);
  }
}
