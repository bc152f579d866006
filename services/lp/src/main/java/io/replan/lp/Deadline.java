package io.replan.lp;

import java.util.function.LongSupplier;

/** The time by which a solve must stop, on a clock that the caller supplies. */
public final class Deadline {
  private final LongSupplier nanoClock;
  private final long started;
  private final double seconds;

  private Deadline(LongSupplier nanoClock, long started, double seconds) {
    this.nanoClock = nanoClock;
    this.started = started;
    this.seconds = seconds;
  }

  /**
   * A deadline this many seconds from now.
   *
   * @param nanoClock a monotonic clock in nanoseconds, which several threads may read. The native
   *     solvers are given the time left when they start, and count it down in real time.
   */
  public static Deadline in(double seconds, LongSupplier nanoClock) {
    return new Deadline(nanoClock, nanoClock.getAsLong(), seconds);
  }

  /** No time limit. Its clock stands still, so no deadline derived from it passes either. */
  public static Deadline never() {
    return in(Double.POSITIVE_INFINITY, () -> 0);
  }

  /** The earlier deadline at which this share of the total time is used. */
  public Deadline share(double share) {
    return new Deadline(nanoClock, started, share * seconds);
  }

  /** This deadline, or the given number of seconds from now if that is sooner. */
  public Deadline within(double secondsFromNow) {
    return new Deadline(nanoClock, started, Math.min(seconds, secondsSpent() + secondsFromNow));
  }

  public double secondsSpent() {
    return (nanoClock.getAsLong() - started) / 1e9;
  }

  public double secondsLeft() {
    return Math.max(0, seconds - secondsSpent());
  }

  public boolean passed() {
    return secondsLeft() == 0;
  }

  /** At least one, since OR-Tools takes zero for no limit, and at most about 24 days. */
  long millisLeft() {
    return (long) Math.max(1, Math.min(Integer.MAX_VALUE, Math.ceil(1000 * secondsLeft())));
  }
}
