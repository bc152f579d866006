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
 * Events that do not fit the master data in force. Topics keep no order among themselves, so the
 * master data that they need may be on its way. An event becomes a dead letter only when all input
 * that was sent before its patience ran out has been seen.
 */
final class MasterDataRetryBuffer {
  record Waiting(InputRecord letter, String reason, Instant until, long arrival) {}

  /** A look at the backlog, which began at {@code since}. */
  private record Check(String network, Instant since, Future<?> cleared) {}

  private static final StateTable<Waiting> WAITING =
      StateTable.ofHistory("engine-waiting", Waiting.class);

  /** Keeps a transaction short when a flood of events gives up at once. */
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

  void add(InputRecord letter, String reason, Duration patience) {
    var waiting =
        new Waiting(
            letter,
            reason,
            outbox.now().plus(patience),
            new SequenceCounters(store).next("engine-waiting"));
    store.put(WAITING, keyOf(waiting), waiting);
  }

  /** Takes out a network's events in the order that they came, to be offered again. */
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

  /** Once patience has run out and the backlog has cleared, sends a note through the inbox. */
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

  /** The note has come back, behind any master data that was sent before {@code seenUntil}. */
  void expire(Instant seenUntil) {
    for (Waiting waiting : overdue(seenUntil, MAX_EXPIRED_AT_ONCE)) {
      store.remove(WAITING, keyOf(waiting));
      outbox.publish(waiting.letter().toDeadLetter(waiting.reason(), outbox.now()));
    }
  }

  private List<Waiting> overdue(Instant time, int most) {
    List<Waiting> overdue = new ArrayList<>();
    store.scanWhile(
        WAITING,
        "",
        "",
        (key, waiting) ->
            waiting.until().isBefore(time) && overdue.add(waiting) && overdue.size() < most);
    return overdue;
  }

  private static String keyOf(Waiting waiting) {
    return StoreKeys.of(StoreKeys.sortable(waiting.until()), waiting.arrival());
  }
}
