package io.replan.engine.topology;

import io.replan.core.desk.Books;
import io.replan.core.desk.SolveRequest;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveJobResult;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.engine.state.MasterDataVersion;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tracks a network's outstanding solve: sends it, retries it, and collects the chunks of its
 * result.
 */
final class SolveTracker {
  record Attempt(long request, int number, Instant deadline) {}

  /** How long an attempt may take beyond twice its time limit. */
  private static final Duration GRACE = Duration.ofMinutes(1);

  private static final int MAX_ATTEMPTS = 2;
  private static final StateTable<Attempt> ATTEMPT =
      StateTable.ofHistory("engine-attempt", Attempt.class);
  private static final StateTable<SolveMessageChunk> CHUNKS =
      StateTable.ofHistory("engine-result-chunks", SolveMessageChunk.class);

  /** The result of the outstanding request. */
  record Answer(long request, SolveJobResult result) {}

  private final String network;
  private final Store store;
  private final Outbox outbox;

  SolveTracker(String network, Store store, Outbox outbox) {
    this.network = network;
    this.store = store;
    this.outbox = outbox;
  }

  void send(SolveRequest request) {
    attempt(request, 1);
  }

  /** The answer that this chunk completes. A late or repeated result gives none. */
  Optional<Answer> receive(SolveMessageChunk chunk) {
    Attempt attempt = store.get(ATTEMPT, "");
    if (attempt == null || attempt.request() != chunk.request()) {
      return Optional.empty();
    }
    Map<Integer, SolveMessageChunk> chunks = new HashMap<>(Map.of(chunk.index(), chunk));
    if (chunk.index() == chunk.count() - 1) {
      store.scan(
          CHUNKS, StoreKeys.of(chunk.sending()), "", (key, kept) -> chunks.put(kept.index(), kept));
    }
    if (chunks.size() < chunk.count()) {
      store.put(CHUNKS, StoreKeys.of(chunk.sending(), chunk.index()), chunk);
      return Optional.empty();
    }
    return Optional.of(
        new Answer(
            chunk.request(),
            SolveMessageChunk.assemble(List.copyOf(chunks.values()), SolveJobResult.class)));
  }

  /** Resends the request if its deadline has passed. After the last attempt, returns a failure. */
  Optional<Answer> retryIfOverdue() {
    Attempt attempt = store.get(ATTEMPT, "");
    if (attempt == null || !outbox.now().isAfter(attempt.deadline())) {
      return Optional.empty();
    }
    Optional<SolveRequest> request = new Books(store).solving();
    if (attempt.number() < MAX_ATTEMPTS && request.isPresent()) {
      attempt(request.get(), attempt.number() + 1);
      return Optional.empty();
    }
    String reason = "no solver worker answered in time, in " + MAX_ATTEMPTS + " attempts";
    return Optional.of(new Answer(attempt.request(), SolveJobResult.failed(reason)));
  }

  /** Forgets the request and any chunks of its results. */
  void clear() {
    store.remove(ATTEMPT, "");
    store.removeIf(CHUNKS, chunk -> true);
  }

  private void attempt(SolveRequest request, int number) {

    Instant deadline = outbox.now().plus(SolveJob.timeout(request.options(), GRACE));
    store.put(ATTEMPT, "", new Attempt(request.id(), number, deadline));
    outbox.toSolvers(network, new SolveJob(MasterDataVersion.in(store), request, deadline));
  }
}
