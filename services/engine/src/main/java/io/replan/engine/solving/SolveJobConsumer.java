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
 * Answers solve requests, at least once. It keeps polling while its threads solve, so a long solve
 * neither costs it its partitions nor holds up the networks that share them.
 */
public final class SolveJobConsumer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SolveJobConsumer.class);
  private static final Duration POLL = Duration.ofMillis(50);

  private record Running(SolveQueue.QueuedJob item, Instant deadline, Future<?> answer) {}

  private final TopicNames names;
  private final SolveRunner solves;
  private final int threads;
  private final Clock clock;
  private final KafkaConsumer<String, byte[]> consumer;
  private final KafkaProducer<String, byte[]> producer;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(SolveJobConsumer::solverThread);
  private final SolveQueue agenda = new SolveQueue();
  private final List<Running> running = new ArrayList<>();
  private final ConsumerPollLoop loop;
  private Map<Integer, Long> committed = Map.of();
  private volatile boolean joined;

  /** Joins the solvers' consumer group, and runs up to {@code threads} solves at a time. */
  public SolveJobConsumer(
      KafkaClientFactory clients, TopicNames names, Solver solver, int threads, Clock clock) {
    this.names = names;
    this.solves = new SolveRunner(solver);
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

  /** Whether the group has taken it in, with or without partitions. */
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
        agenda.add(record);
      } catch (UncheckedIOException | IllegalArgumentException e) {
        LOG.warn("Skipping a record on {} that is no solve request", record.topic(), e);
      }
    }
    running.removeIf(this::retire);
    preemptSuperseded();
    while (running.size() < threads) {
      Optional<SolveQueue.QueuedJob> next = agenda.start();
      if (next.isEmpty()) {
        break;
      }
      start(next.get());
    }
    commit();
  }

  /**
   * Stopping a solve costs its warm process, so one that is superseded runs on while there is room.
   */
  private void preemptSuperseded() {
    if (running.size() < threads) {
      return;
    }
    running.stream()
        .filter(solve -> agenda.shouldPreempt(solve.item()))
        .findFirst()
        .ifPresent(
            stale -> {
              stale.answer().cancel(true);
              agenda.finish(stale.item());
              running.remove(stale);
            });
  }

  /** A job past its deadline is dropped, so one that crashes the process does not do so forever. */
  private void start(SolveQueue.QueuedJob item) {
    SolveJob job;
    try {
      job = SolveMessageChunk.assemble(item.chunks, SolveJob.class);
    } catch (UncheckedIOException e) {
      LOG.warn("Skipping a solve request of {} that cannot be read", item.network, e);
      agenda.finish(item);
      return;
    }
    if (clock.instant().isAfter(job.deadline())) {
      agenda.finish(item);
    } else {
      running.add(new Running(item, job.deadline(), pool.submit(() -> answer(item.network, job))));
    }
  }

  /** A solve that hangs gives up its place at the deadline, even if its thread never returns. */
  private boolean retire(Running solve) {
    boolean over = solve.answer().isDone() || clock.instant().isAfter(solve.deadline());
    if (over) {
      if (solve.answer().cancel(true)) {
        LOG.warn("Abandoning the solve of {}, which has passed its deadline", solve.item().network);
      }
      agenda.finish(solve.item());
    }
    return over;
  }

  private void answer(String network, SolveJob job) {
    List<byte[]> records = solves.answer(network, job);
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

  /** A commit that is lost only means that a successor repeats a solve. */
  private void commit() {
    Map<Integer, Long> resumeAt = agenda.resumeAt();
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
      partitions.forEach(partition -> agenda.forget(partition.partition()));
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      joined = true;
    }
  }
}
