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
 * Hands mail, results and the time to the desks of one partition. Their state, what they publish
 * and the offsets that they have read are committed in one transaction.
 */
final class PlanningProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "desks";

  private static final Duration PUNCTUATION_INTERVAL = Duration.ofMillis(500);
  private static final Duration BACKOFF_AFTER_FAILURE = Duration.ofSeconds(30);

  private final ProcessorContext<String, byte[]> context;
  private final String results;
  private final Outbox outbox;
  private final NetworkRegistry offices;
  private final UnitOfWork steps;
  private final InputHandler reception;
  private final Map<String, Instant> backoffUntil = new HashMap<>();

  PlanningProcessor(ProcessorContext<String, byte[]> context, TopologyContext setup) {
    this.context = context;
    results = setup.names().solveResults();
    var entries =
        new UndoableByteStore(
            context.getStateStore(TopicNames.STATE_STORE),
            context.getStateStore(TopicNames.HISTORY_STORE));
    outbox = new Outbox(context, NAME, setup);
    offices = new NetworkRegistry(entries, outbox, setup.clockwork());
    steps = new UnitOfWork(entries, outbox, offices);
    reception =
        new InputHandler(
            setup, SerializingStore.common(entries), offices, outbox, steps, this::checkDeadlines);
    context.schedule(PUNCTUATION_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> punctuate());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String network = Objects.requireNonNullElse(record.key(), "");
    if (context.recordMetadata().orElseThrow().topic().equals(results)) {
      steps.run(
          network,
          () -> takeResult(network, StateCodec.decode(record.value(), SolveMessageChunk.class)));
    } else {
      steps.run(network, () -> reception.handle(InboxMessage.read(record.value())));
    }
  }

  private void takeResult(String network, SolveMessageChunk chunk) {
    steps
        .run(network, () -> offices.find(network).ifPresent(office -> office.receive(chunk)))
        .map(failure -> SolveJobResult.failed("the plan could not be put into orders: " + failure))
        .map(failed -> new SolveTracker.Answer(chunk.request(), failed))
        .ifPresent(answer -> offices.find(network).ifPresent(office -> office.conclude(answer)));
    checkDeadlines(network);
    steps.run(network, () -> reception.releaseBuffered(network));
  }

  private void punctuate() {
    for (String network : offices.names()) {
      checkDeadlines(network);
      steps.run(network, () -> reception.releaseBuffered(network));
    }
    steps.run("", reception::punctuate);
  }

  /** Does what the time asks of a network. One that fails is left alone for a while. */
  private void checkDeadlines(String network) {
    Instant now = outbox.now();
    if (!now.isBefore(backoffUntil.getOrDefault(network, now))) {
      steps
          .run(network, () -> offices.find(network).ifPresent(NetworkRuntime::checkDeadlines))
          .ifPresent(failure -> backoffUntil.put(network, now.plus(BACKOFF_AFTER_FAILURE)));
    }
  }
}
