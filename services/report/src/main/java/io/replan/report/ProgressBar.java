package io.replan.report;

import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Shows the progress of a long job. It redraws one line on a terminal, and otherwise prints a line
 * at intervals. A short job shows nothing. Thread-safe.
 */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final int LINE = 79;
  private static final Duration REDRAW = Duration.ofMillis(500);
  private static final Duration LOG_AGAIN = Duration.ofSeconds(20);

  private final PrintWriter out;
  private final boolean terminal;
  private final Clock clock;
  private final long steps;
  private final Instant started;
  private Instant shown;
  private long done;

  public ProgressBar(PrintWriter out, boolean terminal, Clock clock, long steps) {
    this.out = out;
    this.terminal = terminal;
    this.clock = clock;
    this.steps = steps;
    started = clock.instant();
    shown = started;
  }

  /** A bar on this process's standard error. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  public static ProgressBar on(PrintWriter err, long steps) {
    return new ProgressBar(err, System.console() != null, Clock.systemUTC(), steps);
  }

  /** Counts one step as done. */
  public synchronized void step() {
    done = Math.min(steps, done + 1);
    Instant now = clock.instant();
    if (Duration.between(shown, now).compareTo(terminal ? REDRAW : LOG_AGAIN) >= 0) {
      shown = now;
      show(line(Duration.between(started, now)));
    }
  }

  /** Erases the bar from a terminal. */
  @Override
  public synchronized void close() {
    if (terminal && shown.isAfter(started)) {
      show("");
    }
  }

  private String line(Duration spent) {
    int filled = (int) (WIDTH * done / steps);
    long seconds = spent.multipliedBy(steps - done).dividedBy(done).toSeconds();
    return "[%s%s] %s%%, about %s left"
        .formatted(
            "#".repeat(filled),
            ".".repeat(WIDTH - filled),
            100 * done / steps,
            seconds < 120 ? seconds + " s" : seconds / 60 + " min");
  }

  private void show(String line) {
    out.print(terminal ? line + " ".repeat(LINE - line.length()) + "\r" : line + "\n");
    out.flush();
  }
}
