package io.replan.engine.solving;

import io.replan.engine.state.StateCodec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The jobs that a worker has read and not finished. Only the latest job of each network is queued,
 * since a network sends a new job only after it has abandoned the previous one.
 */
final class SolveQueue {
  /** A job whose first chunk has arrived. */
  static final class QueuedJob {
    final String network;
    final List<SolveMessageChunk> chunks = new ArrayList<>();
    private final int partition;
    private final long offset;

    private QueuedJob(ConsumerRecord<String, byte[]> first) {
      network = first.key();
      partition = first.partition();
      offset = first.offset();
    }

    private long request() {
      return chunks.get(0).request();
    }

    private boolean whole() {
      return chunks.size() == chunks.get(0).count();
    }
  }

  private final Map<String, QueuedJob> waiting = new LinkedHashMap<>();
  private final Set<QueuedJob> started = new HashSet<>();
  private final Map<Integer, Long> read = new HashMap<>();

  void add(ConsumerRecord<String, byte[]> record) {
    read.put(record.partition(), record.offset() + 1);
    SolveMessageChunk chunk = StateCodec.decode(record.value(), SolveMessageChunk.class);
    if (chunk.index() == 0) {
      waiting.put(record.key(), new QueuedJob(record));
    }
    // Reading may resume in the middle of a job that was finished earlier.
    QueuedJob item = waiting.get(record.key());
    if (item != null) {
      item.chunks.add(chunk);
    }
  }

  /** Takes the job that has waited longest. */
  Optional<QueuedJob> start() {
    Optional<QueuedJob> next = waiting.values().stream().filter(QueuedJob::whole).findFirst();
    next.ifPresent(
        item -> {
          waiting.remove(item.network);
          started.add(item);
        });
    return next;
  }

  /** Whether this running job has been superseded while another job is waiting to start. */
  boolean shouldPreempt(QueuedJob item) {
    return waiting.values().stream().anyMatch(QueuedJob::whole)
        && Stream.concat(waiting.values().stream(), started.stream())
            .anyMatch(
                other -> other.network.equals(item.network) && other.request() > item.request());
  }

  void finish(QueuedJob item) {
    started.remove(item);
  }

  /** Drops the jobs of a revoked partition. Its next owner reads them again. */
  void forget(int partition) {
    waiting.values().removeIf(item -> item.partition == partition);
    started.removeIf(item -> item.partition == partition);
    read.remove(partition);
  }

  /** For each partition, the offset from which a successor would find every unfinished job. */
  Map<Integer, Long> resumeAt() {
    Map<Integer, Long> offsets = new HashMap<>(read);
    Stream.concat(waiting.values().stream(), started.stream())
        .forEach(item -> offsets.merge(item.partition, item.offset, Math::min));
    return offsets;
  }
}
