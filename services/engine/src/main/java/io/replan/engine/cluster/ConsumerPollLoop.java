package io.replan.engine.cluster;

import java.time.Duration;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that owns a consumer and repeats one step, retrying while the broker is unavailable. */
public final class ConsumerPollLoop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsumerPollLoop.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

  private final KafkaConsumer<String, byte[]> consumer;
  private final Thread thread;
  private volatile boolean closing;

  public ConsumerPollLoop(String name, KafkaConsumer<String, byte[]> consumer, Runnable step) {
    this.consumer = consumer;
    thread = new Thread(() -> repeat(step), name);
  }

  public void start() {
    thread.start();
  }

  /** False once the loop is closed, or has stopped on a failure that is not retriable. */
  public boolean alive() {
    return thread.isAlive();
  }

  @Override
  public void close() {
    closing = true;
    consumer.wakeup();
    try {
      thread.join(CLOSE_TIMEOUT.multipliedBy(2).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void repeat(Runnable step) {
    try {
      while (!closing) {
        try {
          step.run();
        } catch (RetriableException e) {
          LOG.warn("{} is waiting for Kafka: {}", thread.getName(), e.toString());
        }
      }
    } catch (WakeupException ignored) {
      // Only closing wakes the consumer.
    } catch (RuntimeException e) {
      LOG.error("{} has stopped", thread.getName(), e);
    } finally {
      consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
    }
  }
}
