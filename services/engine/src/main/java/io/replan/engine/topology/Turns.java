package io.replan.engine.topology;

import io.replan.core.store.Shelf;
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
final class Turns {
  record Turn(Letter letter, long afterClock, long arrival, Instant since) {}

  /** A network's latest clock, by its offset on the control topic, and how many letters wait. */
  record Line(long clock, long waiting, long arrivals) {}

  /** After this long, a clock that has not come is taken to be lost. */
  private static final Duration CLOCK_TIMEOUT = Duration.ofMinutes(5);

  private static final int MAX_BATCH = 256;
  private static final Shelf<Line> STATE = Shelf.ofHistory("engine-line", Line.class);
  private static final Shelf<Turn> BUFFERED = Shelf.ofHistory("engine-turns", Turn.class);

  private final Store store;

  Turns(Store store) {
    this.store = store;
  }

  void pass(long clock) {
    Line line = state();
    store.put(STATE, "", new Line(Math.max(clock, line.clock()), line.waiting(), line.arrivals()));
  }

  /** Whether a letter would get ahead of its clock, or of a letter that is waiting. */
  boolean tooEarly(long afterClock) {
    Line line = state();
    return line.waiting() > 0 || afterClock > line.clock();
  }

  void add(Letter letter, long afterClock, Instant now) {
    Line line = state();
    var turn = new Turn(letter, afterClock, line.arrivals(), now);
    store.put(BUFFERED, keyOf(turn), turn);
    store.put(STATE, "", new Line(line.clock(), line.waiting() + 1, line.arrivals() + 1));
  }

  /** The first few letters whose clock has passed. They stay until they are removed. */
  List<Turn> due(Instant now) {
    Line line = state();
    List<Turn> due = new ArrayList<>();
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

  void remove(Turn turn) {
    Line line = state();
    store.remove(BUFFERED, keyOf(turn));
    store.put(STATE, "", new Line(line.clock(), line.waiting() - 1, line.arrivals()));
  }

  private Line state() {
    return Objects.requireNonNullElse(store.get(STATE, ""), new Line(-1, 0, 0));
  }

  private static String keyOf(Turn turn) {
    return String.format(Locale.ROOT, "%019d %019d", turn.afterClock(), turn.arrival());
  }
}
