package io.replan.optimizer.linear;

/** When a solve has to stop. */
public final class Deadline {
  private final long started;
  private final double seconds;

  private Deadline(long started, double seconds) {
    this.started = started;
    this.seconds = seconds;
  }

  public static Deadline in(double seconds) {
    return new Deadline(System.nanoTime(), seconds);
  }

  public static Deadline never() {
    return in(Double.POSITIVE_INFINITY);
  }

  /** The moment when this share of the time is used. */
  public Deadline share(double share) {
    return new Deadline(started, share * seconds);
  }

  /** This, or so many seconds from now if that is sooner. */
  public Deadline within(double more) {
    return new Deadline(started, Math.min(seconds, secondsSpent() + more));
  }

  public double secondsSpent() {
    return (System.nanoTime() - started) / 1e9;
  }

  public double secondsLeft() {
    return Math.max(0, seconds - secondsSpent());
  }

  public boolean passed() {
    return secondsLeft() == 0;
  }

  /** At least one, since OR-Tools takes zero for no limit, and at most about 24 days. */
  long millisLeft() {
    return (long) Math.max(1, Math.min(Integer.MAX_VALUE, 1000 * secondsLeft()));
  }
}
