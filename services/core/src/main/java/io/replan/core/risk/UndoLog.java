package io.replan.core.risk;

import java.util.ArrayList;
import java.util.List;

/** Records additions to arrays, so that a search can take back a failed attempt. */
final class UndoLog {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Change(double[] values, int from, double amount) {}

  private final List<Change> changes = new ArrayList<>();

  /** Adds an amount to every value from an index on. */
  void add(double[] values, int from, double amount) {
    apply(values, from, amount);
    changes.add(new Change(values, from, amount));
  }

  int mark() {
    return changes.size();
  }

  void undoTo(int mark) {
    while (changes.size() > mark) {
      Change change = changes.remove(changes.size() - 1);
      apply(change.values(), change.from(), -change.amount());
    }
  }

  private static void apply(double[] values, int from, double amount) {
    for (int i = from; i < values.length; i++) {
      values[i] += amount;
    }
  }
}
