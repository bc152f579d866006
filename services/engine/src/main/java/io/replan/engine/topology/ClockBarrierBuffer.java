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
 * On the event clock, letters that were sent after a clock event wait until that clock's window has
 * been planned. So a file of many clocks gives the same revisions however quickly it is sent.
 */
final class ClockBarrierBuffer {
  record Buffered(InputRecord letter, long afterClock, long arrival, Instant since) {}

  /** A network's latest clock, by its offset on the control topic, and how many letters wait. */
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
    BarrierState line = state();
    store.put(
        STATE,
        "",
        new BarrierState(Math.max(clock, line.clock()), line.waiting(), line.arrivals()));
  }

  /** Whether a letter would get ahead of its clock, or of a letter that is waiting. */
  boolean tooEarly(long afterClock) {
    BarrierState line = state();
    return line.waiting() > 0 || afterClock > line.clock();
  }

  void add(InputRecord letter, long afterClock, Instant now) {
    BarrierState line = state();
    var turn = new Buffered(letter, afterClock, line.arrivals(), now);
    store.put(BUFFERED, keyOf(turn), turn);
    store.put(STATE, "", new BarrierState(line.clock(), line.waiting() + 1, line.arrivals() + 1));
  }

  /** The first few letters whose clock has passed. They stay until they are removed. */
  List<Buffered> due(Instant now) {
    BarrierState line = state();
    List<Buffered> due = new ArrayList<>();
    if (line.waiting() > 0) {
      store.scanWhile(
          BUFFERED,
          "",
          "",
          (key, turn) ->
              (turn.afterClock() <= line.clock() || now.isAfter(turn.since().plus(CLOCK_TIMEOUT)))
                  && due.add(turn)
                  && due.size() < MAX_BATCH);
    }
    return due;
  }

  void remove(Buffered turn) {
    BarrierState line = state();
    store.remove(BUFFERED, keyOf(turn));
    store.put(STATE, "", new BarrierState(line.clock(), line.waiting() - 1, line.arrivals()));
  }

  private BarrierState state() {
    return Objects.requireNonNullElse(store.get(STATE, ""), new BarrierState(-1, 0, 0));
  }

  private static String keyOf(Buffered turn) {
    return String.format(Locale.ROOT, "%019d %019d", turn.afterClock(), turn.arrival());
  }
}
