package io.replan.engine.topology;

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
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The Kafka Streams processor that passes inbox messages, solve results and timer ticks to the
 * networks of one partition. Their state, their output and the consumed offsets commit in one
 * transaction.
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
    if (context.recordMetadata().orElseThrow().topic().equals(results)) {
      unitOfWork.run(
          network,
          () -> takeResult(network, StateCodec.decode(record.value(), SolveMessageChunk.class)));
    } else {
      unitOfWork.run(network, () -> inputHandler.handle(InboxMessage.read(record.value())));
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
    for (String network : networks.names()) {
      checkDeadlines(network);
      unitOfWork.run(network, () -> inputHandler.releaseBuffered(network));
    }
    unitOfWork.run("", inputHandler::punctuate);
  }

  /** Retries a network's overdue solve and closes its window if due. Backs off if that throws. */
  private void checkDeadlines(String network) {
    Instant now = outbox.now();
    if (!now.isBefore(backoffUntil.getOrDefault(network, now))) {
      unitOfWork
          .run(network, () -> networks.find(network).ifPresent(NetworkRuntime::checkDeadlines))
          .ifPresent(failure -> backoffUntil.put(network, now.plus(BACKOFF_AFTER_FAILURE)));
    }
  }
}
