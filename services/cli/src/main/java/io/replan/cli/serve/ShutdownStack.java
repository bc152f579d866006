package io.replan.cli.serve;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The running parts of a service. They close once, the last one opened first. */
public final class ShutdownStack implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ShutdownStack.class.getName());

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final CountDownLatch closing = new CountDownLatch(1);

  /** A signal that comes meanwhile waits for the part, so that none is left half started. */
  public synchronized <T extends AutoCloseable> T open(Supplier<T> part) {
    if (isClosing()) {
      throw stopped();
    }
    T started = part.get();
    open.addFirst(started);
    return started;
  }

  synchronized void closeFirst(AutoCloseable part) {
    open.addFirst(part);
    closeIfLate();
  }

  synchronized void closeLast(AutoCloseable part) {
    open.addLast(part);
    closeIfLate();
  }

  public boolean isClosing() {
    return closing.getCount() == 0;
  }

  /** Whether closing began within this time. */
  public boolean awaitClosing(Duration time) throws InterruptedException {
    return closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  static CancellationException stopped() {
    return new CancellationException("Stopped while starting.");
  }

  /**
   * Returns when all are closed, whichever thread closes them. One failure spares no other part.
   */
  @Override
  public void close() {
    closing.countDown();
    synchronized (this) {
      while (!open.isEmpty()) {
        AutoCloseable part = open.removeFirst();
        try {
          part.close();
        } catch (Exception e) {
          LOG.log(Level.WARNING, part.getClass().getSimpleName() + " did not stop cleanly", e);
        }
      }
    }
  }

  private void closeIfLate() {
    if (isClosing()) {
      close();
    }
  }
}
