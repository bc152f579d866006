package io.replan.engine.topology;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * On the event clock, buffers records that were sent after a clock event until that clock's window
 * has been planned. A file with many clocks then gives the same windows however quickly it is sent.
 */
final class ClockBarrierBuffer {
  /** The input record is called {@code letter} because component names are a stored format. */
  record Buffered(InputRecord letter, long afterClock, long arrival, Instant since) {}

  /**
   * The control topic offset of the latest clock, the number of buffered records, and the next
   * sequence number.
   */
  record BarrierState(long clock, long waiting, long arrivals) {}

  /** After this long, a clock that has not come is taken to be lost. */
  private static final Duration CLOCK_TIMEOUT = Duration.ofMinutes(5);

  private static final int MAX_BATCH = 256;
  private static final StateTable<BarrierState> STATE =
      StateTable.ofHistory("engine-line", BarrierState.class);
  private static final StateTable<Buffered> BUFFERED =
      StateTable.ofHistory("engine-turns", Buffered.class);

  private final Store store;

  ClockBarrierBuffer(Store store) {
    this.store = store;
  }

  void pass(long clock) {
    BarrierState state = state();
    store.put(
        STATE,
        "",
        new BarrierState(Math.max(clock, state.clock()), state.waiting(), state.arrivals()));
  }

  /** Whether a record would overtake its clock, or a record that is already buffered. */
  boolean tooEarly(long afterClock) {
    BarrierState state = state();
    return state.waiting() > 0 || afterClock > state.clock();
  }

  void add(InputRecord input, long afterClock, Instant now) {
    BarrierState state = state();
    var buffered = new Buffered(input, afterClock, state.arrivals(), now);
    store.put(BUFFERED, keyOf(buffered), buffered);
    store.put(
        STATE, "", new BarrierState(state.clock(), state.waiting() + 1, state.arrivals() + 1));
  }

  /** The next batch of records whose clock has passed or timed out. Does not remove them. */
  List<Buffered> due(Instant now) {
    BarrierState state = state();
    List<Buffered> due = new ArrayList<>();
    if (state.waiting() > 0) {
      store.scanWhile(
          BUFFERED,
          "",
          "",
          (key, buffered) ->
              (buffered.afterClock() <= state.clock()
                      || now.isAfter(buffered.since().plus(CLOCK_TIMEOUT)))
                  && due.add(buffered)
                  && due.size() < MAX_BATCH);
    }
    return due;
  }

  void remove(Buffered buffered) {
    BarrierState state = state();
    store.remove(BUFFERED, keyOf(buffered));
    store.put(STATE, "", new BarrierState(state.clock(), state.waiting() - 1, state.arrivals()));
  }

  private BarrierState state() {
    return Objects.requireNonNullElse(store.get(STATE, ""), new BarrierState(-1, 0, 0));
  }

  private static String keyOf(Buffered buffered) {
    return String.format(Locale.ROOT, "%019d %019d", buffered.afterClock(), buffered.arrival());
  }
}
