package io.replan.engine.solving;

import io.replan.core.plan.Solver;
import io.replan.engine.cluster.ConsumerPollLoop;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes solve jobs and produces their results, at least once. It keeps polling while its threads
 * solve, so a long solve neither triggers a rebalance nor blocks other networks.
 */
public final class SolveJobConsumer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SolveJobConsumer.class);
  private static final Duration POLL = Duration.ofMillis(50);

  private record Running(SolveQueue.QueuedJob item, Instant deadline, Future<?> answer) {}

  private final TopicNames names;
  private final SolveRunner runner;
  private final int threads;
  private final Clock clock;
  private final KafkaConsumer<String, byte[]> consumer;
  private final KafkaProducer<String, byte[]> producer;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(SolveJobConsumer::solverThread);
  private final SolveQueue queue = new SolveQueue();
  private final List<Running> running = new ArrayList<>();
  private final ConsumerPollLoop loop;
  private Map<Integer, Long> committed = Map.of();
  private volatile boolean joined;

  /** Joins the solvers' consumer group, and runs up to {@code threads} solves at a time. */
  public SolveJobConsumer(
      KafkaClientFactory clients, TopicNames names, Solver solver, int threads, Clock clock) {
    this.names = names;
    this.runner = new SolveRunner(solver);
    this.threads = threads;
    this.clock = clock;
    producer = clients.producer();
    consumer = clients.groupConsumer(names.solverGroup());
    consumer.subscribe(List.of(names.solveRequests()), new RebalanceListener());
    loop = new ConsumerPollLoop("replan-worker", consumer, this::step);
    loop.start();
  }

  public boolean alive() {
    return loop.alive();
  }

  /** Whether it has joined the consumer group, even if it was assigned no partition. */
  public boolean joined() {
    return joined;
  }

  /** Does not wait for solves: their requests stay uncommitted, for the next worker. */
  @Override
  public void close() {
    loop.close();
    // Closed first, so that an interrupted solve cannot be reported as a failed one.
    producer.close(Duration.ofSeconds(2));
    pool.shutdownNow();
  }

  private void step() {
    for (var record : consumer.poll(POLL)) {
      try {
        queue.add(record);
      } catch (UncheckedIOException | IllegalArgumentException e) {
        LOG.warn("Skipping a record on {} that is no solve request", record.topic(), e);
      }
    }
    running.removeIf(this::retire);
    preemptSuperseded();
    while (running.size() < threads) {
      Optional<SolveQueue.QueuedJob> next = queue.start();
      if (next.isEmpty()) {
        break;
      }
      start(next.get());
    }
    commit();
  }

  /**
   * Cancels a superseded solve, but only if its thread is needed: cancelling kills a warm solver
   * process.
   */
  private void preemptSuperseded() {
    if (running.size() < threads) {
      return;
    }
    running.stream()
        .filter(solve -> queue.shouldPreempt(solve.item()))
        .findFirst()
        .ifPresent(
            stale -> {
              stale.answer().cancel(true);
              queue.finish(stale.item());
              running.remove(stale);
            });
  }

  /**
   * Starts a job unless its deadline has passed, so that a job that crashes the worker is not
   * retried forever.
   */
  private void start(SolveQueue.QueuedJob item) {
    SolveJob job;
    try {
      job = SolveMessageChunk.assemble(item.chunks, SolveJob.class);
    } catch (UncheckedIOException e) {
      LOG.warn("Skipping a solve request of {} that cannot be read", item.network, e);
      queue.finish(item);
      return;
    }
    if (clock.instant().isAfter(job.deadline())) {
      queue.finish(item);
    } else {
      running.add(new Running(item, job.deadline(), pool.submit(() -> answer(item.network, job))));
    }
  }

  /**
   * Frees the slot of a solve that is done or past its deadline, even if its thread never returns.
   */
  private boolean retire(Running solve) {
    boolean over = solve.answer().isDone() || clock.instant().isAfter(solve.deadline());
    if (over) {
      if (solve.answer().cancel(true)) {
        LOG.warn("Abandoning the solve of {}, which has passed its deadline", solve.item().network);
      }
      queue.finish(solve.item());
    }
    return over;
  }

  private void answer(String network, SolveJob job) {
    List<byte[]> records = runner.answer(network, job);
    try {
      for (byte[] record : records) {
        deliver(new ProducerRecord<>(names.solveResults(), network, record));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | KafkaException | IllegalStateException e) {
      LOG.warn("The plan for {} was not handed back: {}", network, e.toString());
    }
  }

  private void deliver(ProducerRecord<String, byte[]> record)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        producer.send(record).get();
        return;
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof RetriableException)) {
          throw e;
        }
      }
    }
  }

  /** Commits asynchronously. A lost commit only makes the partition's next owner repeat a solve. */
  private void commit() {
    Map<Integer, Long> resumeAt = queue.resumeAt();
    if (!resumeAt.equals(committed)) {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      resumeAt.forEach(
          (partition, offset) ->
              offsets.put(
                  new TopicPartition(names.solveRequests(), partition),
                  new OffsetAndMetadata(offset)));
      consumer.commitAsync(offsets, (sent, failure) -> LOG.debug("Committed {}", sent, failure));
      committed = resumeAt;
    }
  }

  private static Thread solverThread(Runnable solve) {
    var thread = new Thread(solve, "replan-solver");
    thread.setDaemon(true);
    return thread;
  }

  private final class RebalanceListener implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      partitions.forEach(partition -> queue.forget(partition.partition()));
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      joined = true;
    }
  }
}
