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

/** The started components of a process. Each is closed once, in reverse order of opening. */
public final class ShutdownStack implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ShutdownStack.class.getName());

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final CountDownLatch closing = new CountDownLatch(1);

  /** Starts a component. A concurrent shutdown waits for it, so that none is left half started. */
  public synchronized <T extends AutoCloseable> T open(Supplier<T> component) {
    if (isClosing()) {
      throw stopped();
    }
    T started = component.get();
    open.addFirst(started);
    return started;
  }

  synchronized void closeFirst(AutoCloseable component) {
    open.addFirst(component);
    closeIfLate();
  }

  synchronized void closeLast(AutoCloseable component) {
    open.addLast(component);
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
   * Blocks until every component is closed, even if another thread is closing them. A failure is
   * logged, and the remaining components are still closed.
   */
  @Override
  public void close() {
    closing.countDown();
    synchronized (this) {
      while (!open.isEmpty()) {
        AutoCloseable component = open.removeFirst();
        try {
          component.close();
        } catch (Exception e) {
          LOG.log(Level.WARNING, component.getClass().getSimpleName() + " did not stop cleanly", e);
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
