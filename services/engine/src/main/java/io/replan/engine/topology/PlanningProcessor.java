package io.replan.engine.topology;

import io.replan.core.desk.Clockwork;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.solving.SolveJobResult;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.engine.state.SerializingStore;
import io.replan.engine.state.StateCodec;
import io.replan.engine.state.UndoableByteStore;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * The Kafka Streams processor that passes inbox messages, solve results and timer ticks to the
 * networks of one partition. Their state, their output and the consumed offsets commit in one
 * transaction.
 *
 * <p>On the wall clock, planning pauses until the instance has caught up with its input: events are
 * applied, but no window closes and no solve ends. The event clock needs no pause, since the {@link
 * InputRouter} puts each clock event behind the input that was sent before it.
 */
final class PlanningProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "planning";

  private static final Duration PUNCTUATION_INTERVAL = Duration.ofMillis(500);
  private static final Duration BACKOFF_AFTER_FAILURE = Duration.ofSeconds(30);

  private final ProcessorContext<String, byte[]> context;
  private final String results;
  private final Outbox outbox;
  private final NetworkRegistry networks;
  private final UnitOfWork unitOfWork;
  private final InputHandler inputHandler;
  private final Map<String, Instant> backoffUntil = new HashMap<>();
  private final BooleanSupplier mayPlan;
  private final HeldSolveResults heldResults;
  private boolean paused = true;

  PlanningProcessor(ProcessorContext<String, byte[]> context, TopologyContext shared) {
    this.context = context;
    results = shared.names().solveResults();
    var entries =
        new UndoableByteStore(
            context.getStateStore(TopicNames.STATE_STORE),
            context.getStateStore(TopicNames.HISTORY_STORE));
    outbox = new Outbox(context, NAME, shared);
    networks = new NetworkRegistry(entries, outbox, shared.clockwork());
    unitOfWork = new UnitOfWork(entries, outbox, networks);
    mayPlan = shared.clockwork() == Clockwork.WALL ? shared.caughtUp() : () -> true;
    heldResults = new HeldSolveResults(SerializingStore.common(entries));
    inputHandler =
        new InputHandler(
            shared,
            SerializingStore.common(entries),
            networks,
            outbox,
            unitOfWork,
            this::checkDeadlines);
    context.schedule(PUNCTUATION_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> punctuate());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String network = Objects.requireNonNullElse(record.key(), "");
    RecordMetadata source = context.recordMetadata().orElseThrow();
    pauseOrResume();
    if (source.topic().equals(results)) {
      unitOfWork.run(
          network,
          () -> {
            SolveMessageChunk chunk = StateCodec.decode(record.value(), SolveMessageChunk.class);
            if (paused) {
              heldResults.add(new HeldSolveResults.HeldChunk(network, source.offset(), chunk));
            } else {
              takeResult(network, chunk);
            }
          });
    } else {
      unitOfWork.run(network, () -> inputHandler.handle(InboxMessage.read(record.value())));
    }
  }

  private void pauseOrResume() {
    if (!mayPlan.getAsBoolean()) {
      paused = true;
    } else if (paused) {
      // Still paused, so that no solve counts as overdue while its result is among these.
      unitOfWork.run(
          "",
          () -> heldResults.takeAll().forEach(held -> takeResult(held.network(), held.chunk())));
      paused = false;
    }
  }

  private void takeResult(String network, SolveMessageChunk chunk) {
    unitOfWork
        .run(network, () -> networks.find(network).ifPresent(runtime -> runtime.receive(chunk)))
        .map(failure -> SolveJobResult.failed("the plan could not be put into orders: " + failure))
        .map(failed -> new SolveTracker.Answer(chunk.request(), failed))
        .ifPresent(answer -> networks.find(network).ifPresent(runtime -> runtime.conclude(answer)));
    checkDeadlines(network);
    unitOfWork.run(network, () -> inputHandler.releaseBuffered(network));
  }

  private void punctuate() {
    pauseOrResume();
    for (String network : networks.names()) {
      checkDeadlines(network);
      unitOfWork.run(network, () -> inputHandler.releaseBuffered(network));
    }
    unitOfWork.run("", inputHandler::punctuate);
  }

  /** Retries a network's overdue solve and closes its window if due. Backs off if that throws. */
  private void checkDeadlines(String network) {
    Instant now = outbox.now();
    if (!paused && !now.isBefore(backoffUntil.getOrDefault(network, now))) {
      unitOfWork
          .run(network, () -> networks.find(network).ifPresent(NetworkRuntime::checkDeadlines))
          .ifPresent(failure -> backoffUntil.put(network, now.plus(BACKOFF_AFTER_FAILURE)));
    }
  }
}
