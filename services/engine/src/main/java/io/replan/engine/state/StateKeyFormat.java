package io.replan.engine.state;

import io.replan.core.store.StateTable;

/**
 * The format of keys in the state stores and their changelogs: the network, a NUL, {@code c}
 * (current) or {@code h} (history), the table's name, a NUL, and the key within the table.
 */
final class StateKeyFormat {
  private static final char END = '\0';
  private static final char CURRENT = 'c';
  private static final char HISTORY = 'h';

  private StateKeyFormat() {}

  static String of(String network, StateTable<?> table, String key) {
    return network + END + (table.history() ? HISTORY : CURRENT) + table.name() + END + key;
  }

  /**
   * The key of one chunk of a large value. Its table name is empty, so table scans do not see it.
   */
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
