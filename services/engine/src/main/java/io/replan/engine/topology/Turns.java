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
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final int AT_ONCE = 256;
  private static final Shelf<Line> LINE = Shelf.ofHistory("engine-line", Line.class);
  private static final Shelf<Turn> TURNS = Shelf.ofHistory("engine-turns", Turn.class);

  private final Store store;

  Turns(Store store) {
    this.store = store;
  }

  void pass(long clock) {
    Line line = line();
    store.put(LINE, "", new Line(Math.max(clock, line.clock()), line.waiting(), line.arrivals()));
  }

  /** Whether a letter would get ahead of its clock, or of a letter that is waiting. */
  boolean tooEarly(long afterClock) {
    Line line = line();
    return line.waiting() > 0 || afterClock > line.clock();
  }

  void add(Letter letter, long afterClock, Instant now) {
    Line line = line();
    var turn = new Turn(letter, afterClock, line.arrivals(), now);
    store.put(TURNS, keyOf(turn), turn);
    store.put(LINE, "", new Line(line.clock(), line.waiting() + 1, line.arrivals() + 1));
  }

  /** The first few letters whose clock has passed. They stay until they are removed. */
  List<Turn> due(Instant now) {
    Line line = line();
    List<Turn> due = new ArrayList<>();
    if (line.waiting() > 0) {
      store.scanWhile(
          TURNS,
          "",
          "",
          (key, turn) ->
              (turn.afterClock() <= line.clock() || now.isAfter(turn.since().plus(PATIENCE)))
                  && due.add(turn)
                  && due.size() < AT_ONCE);
    }
    return due;
  }

  void remove(Turn turn) {
    Line line = line();
    store.remove(TURNS, keyOf(turn));
    store.put(LINE, "", new Line(line.clock(), line.waiting() - 1, line.arrivals()));
  }

  private Line line() {
    return Objects.requireNonNullElse(store.get(LINE, ""), new Line(-1, 0, 0));
  }

  private static String keyOf(Turn turn) {
    return String.format(Locale.ROOT, "%019d %019d", turn.afterClock(), turn.arrival());
  }
}
