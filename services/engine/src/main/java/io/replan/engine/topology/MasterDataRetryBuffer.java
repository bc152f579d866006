package io.replan.engine.topology;

import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.engine.cluster.InputBacklog;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Buffers events that the current master data rejects. Kafka does not order records across topics,
 * so the master data that they need may still be on its way. An event becomes a dead letter only
 * when all input sent before its deadline has been processed.
 */
final class MasterDataRetryBuffer {
  /** The input record is called {@code letter} because component names are a stored format. */
  record Waiting(InputRecord letter, String reason, Instant until, long arrival) {}

  /** A wait for the input backlog as it was at {@code since}. */
  private record Check(String network, Instant since, Future<?> cleared) {}

  private static final StateTable<Waiting> WAITING =
      StateTable.ofHistory("engine-waiting", Waiting.class);

  /** Keeps the transaction short when many events expire at once. */
  private static final int MAX_EXPIRED_AT_ONCE = 20_000;

  private final Store store;
  private final InputBacklog backlog;
  private final Outbox outbox;
  private @Nullable Check check;

  MasterDataRetryBuffer(Store store, InputBacklog backlog, Outbox outbox) {
    this.store = store;
    this.backlog = backlog;
    this.outbox = outbox;
  }

  void add(InputRecord input, String reason, Duration timeout) {
    var waiting =
        new Waiting(
            input,
            reason,
            outbox.now().plus(timeout),
            new SequenceCounters(store).next("engine-waiting"));
    store.put(WAITING, keyOf(waiting), waiting);
  }

  /** Removes and returns a network's events in order of arrival, to be retried. */
  List<InputRecord> takeAll(String network) {
    List<Waiting> taken = new ArrayList<>();
    store.scan(
        WAITING,
        "",
        "",
        (key, waiting) -> {
          if (waiting.letter().network().equals(network)) {
            taken.add(waiting);
          }
        });
    taken.forEach(waiting -> store.remove(WAITING, keyOf(waiting)));
    return taken.stream()
        .sorted(Comparator.comparingLong(Waiting::arrival))
        .map(Waiting::letter)
        .toList();
  }

  /**
   * Once an event is past its deadline and the backlog has cleared, sends a watermark through the
   * inbox.
   */
  void sendWatermarkIfDue() {
    if (check == null) {
      Instant now = outbox.now();
      for (Waiting first : overdue(now, 1)) {
        check = new Check(first.letter().network(), now, backlog.cleared());
      }
    }
    if (check != null && check.cleared().isDone()) {
      outbox.toInbox(check.network(), InboxMessage.watermark(check.since()));
      check = null;
    }
  }

  /**
   * Makes dead letters of the events whose deadline precedes a watermark. Any master data sent
   * before {@code seenUntil} has been applied by now.
   */
  void expire(Instant seenUntil) {
    for (Waiting waiting : overdue(seenUntil, MAX_EXPIRED_AT_ONCE)) {
      store.remove(WAITING, keyOf(waiting));
      outbox.publish(waiting.letter().toDeadLetter(waiting.reason(), outbox.now()));
    }
  }

  private List<Waiting> overdue(Instant time, int limit) {
    List<Waiting> overdue = new ArrayList<>();
    store.scanWhile(
        WAITING,
        "",
        "",
        (key, waiting) ->
            waiting.until().isBefore(time) && overdue.add(waiting) && overdue.size() < limit);
    return overdue;
  }

  private static String keyOf(Waiting waiting) {
    return StoreKeys.of(StoreKeys.sortable(waiting.until()), waiting.arrival());
  }
}
