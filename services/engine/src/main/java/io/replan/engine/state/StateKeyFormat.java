package io.replan.engine.state;

import io.replan.core.store.StateTable;

/**
 * The layout of keys in the state store and its changelog: the network, a zero, a letter for the
 * kind of shelf, the shelf's name, a zero, and the key on that shelf.
 */
final class StateKeyFormat {
  private static final char END = '\0';
  private static final char CURRENT = 'c';
  private static final char HISTORY = 'h';

  private StateKeyFormat() {}

  static String of(String network, StateTable<?> shelf, String key) {
    return network + END + (shelf.history() ? HISTORY : CURRENT) + shelf.name() + END + key;
  }

  /** Chunks lie on a nameless shelf of the same kind, out of the way of scans. */
  static String chunk(String key, int index) {
    int name = key.indexOf(END) + 2;
    return key.substring(0, name) + END + key.substring(name) + END + index;
  }

  static String network(String key) {
    return key.substring(0, key.indexOf(END));
  }

  static boolean isHistory(String key) {
    return key.charAt(key.indexOf(END) + 1) == HISTORY;
  }
}
