package io.replan.engine.state;

import io.replan.core.store.Shelf;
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
public record Edition(String digest, byte[] packed) {
  record Label(String digest) {}

  private static final Shelf<Edition> CURRENT = Shelf.of("engine-edition", Edition.class);
  private static final Shelf<Label> DIGEST = Shelf.of("engine-edition-label", Label.class);

  public static Edition of(Tables tables) {
    byte[] packed = Codec.compress(tables);
    return new Edition(UUID.nameUUIDFromBytes(packed).toString(), packed);
  }

  /** The edition in force, for a network that has been published. */
  public static Edition in(Store store) {
    return Objects.requireNonNull(store.get(CURRENT, ""), "the network is not published");
  }

  /** The digest of the edition in force, which is cheap to read. */
  public static Optional<String> digestIn(Store store) {
    return Optional.ofNullable(store.get(DIGEST, "")).map(Label::digest);
  }

  public void putIn(Store store) {
    store.put(CURRENT, "", this);
    store.put(DIGEST, "", new Label(digest));
  }

  public Tables tables() {
    return Codec.decompress(packed, Tables.class);
  }
}
