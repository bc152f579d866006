package io.replan.engine.cluster;

import java.util.Collection;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells whether this instance has applied the input that was in Kafka when it last finished a
 * rebalance, which includes its start. Every rebalance counts, also one that leaves its partitions
 * in place: input for its networks may have piled up on those of an instance that was down.
 */
public final class InputCatchUp implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(InputCatchUp.class);

  private final ConsumerGroupProgress progress;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(job -> new Thread(job, "replan-catch-up"));
  private @Nullable Future<?> waiting;

  /** Each wait sets its own flag, so one that was overtaken by a rebalance has no effect. */
  private volatile AtomicBoolean done = new AtomicBoolean();

  public InputCatchUp(ConsumerGroupProgress progress) {
    this.progress = progress;
  }

  public boolean done() {
    return done.get();
  }

  /** Falls behind, until a wait that is {@linkplain #start started} later has ended. */
  public synchronized void reset() {
    done = new AtomicBoolean();
    if (waiting != null) {
      waiting.cancel(true);
    }
  }

  /**
   * Starts waiting for the input that is in Kafka now. The call does not block.
   *
   * @param assigned gives the partitions that this instance processes
   */
  public synchronized void start(Supplier<Collection<TopicPartition>> assigned) {
    reset();
    AtomicBoolean flag = done;
    if (!thread.isShutdown()) {
      waiting = thread.submit(() -> flag.set(caughtUp(assigned)));
    }
  }

  @Override
  public synchronized void close() {
    thread.shutdownNow();
  }

  private boolean caughtUp(Supplier<Collection<TopicPartition>> assigned) {
    try {
      progress.awaitApplied(assigned);
      return true;
    } catch (InterruptedException | InterruptException cancelled) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.error("Cannot tell whether the waiting input has been read, so no window closes", e);
    }
    return false;
  }
}
