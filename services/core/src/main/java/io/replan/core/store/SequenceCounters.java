package io.replan.core.store;

/** Numbers that count up from 1 without gaps. */
public final class SequenceCounters {
  record Counter(long value) {}

  private static final StateTable<Counter> COUNTERS = StateTable.of("counters", Counter.class);

  private final Store store;

  public SequenceCounters(Store store) {
    this.store = store;
  }

  /** The number last given out, or zero. */
  public long last(String name) {
    Counter counter = store.get(COUNTERS, name);
    return counter == null ? 0 : counter.value();
  }

  public long next(String name) {
    long next = last(name) + 1;
    store.put(COUNTERS, name, new Counter(next));
    return next;
  }
}
