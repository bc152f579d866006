package io.replan.core.store;

import io.replan.core.network.Position;
import java.time.Instant;

/** Builds store keys. Parts are joined by a control character, which no id may contain. */
public final class StoreKeys {
  private static final char SEPARATOR = '\u001f';
  private static final int USUAL_LENGTH = 48;

  private StoreKeys() {}

  /** Each part followed by the separator, so that a key is also a prefix of longer keys. */
  public static String of(Object... parts) {
    StringBuilder key = new StringBuilder(USUAL_LENGTH);
    for (Object part : parts) {
      key.append(part).append(SEPARATOR);
    }
    return key.toString();
  }

  public static String of(Position position) {
    return of(position.site(), position.item());
  }

  /** The first part of a key, or the whole text if it is not a key. */
  public static String firstPart(String key) {
    int end = key.indexOf(SEPARATOR);
    return end < 0 ? key : key.substring(0, end);
  }

  /** A time of fixed width, so that keys sort by it. */
  public static String sortable(Instant time) {
    return Long.toHexString(time.toEpochMilli() + (1L << 50) + (1L << 52));
  }
}
