package io.replan.engine.topology;

import io.replan.engine.cluster.Names;
import io.replan.engine.solving.Chunk;
import io.replan.engine.solving.Result;
import io.replan.engine.state.Codec;
import io.replan.engine.state.EncodedStore;
import io.replan.engine.state.TaskEntries;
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
final class Desks implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "desks";

  private static final Duration PUNCTUATION_INTERVAL = Duration.ofMillis(500);
  private static final Duration BACKOFF_AFTER_FAILURE = Duration.ofSeconds(30);

  private final ProcessorContext<String, byte[]> context;
  private final String results;
  private final Outbox outbox;
  private final Offices offices;
  private final Steps steps;
  private final Reception reception;
  private final Map<String, Instant> backoffUntil = new HashMap<>();

  Desks(ProcessorContext<String, byte[]> context, Setup setup) {
    this.context = context;
    results = setup.names().solveResults();
    var entries =
        new TaskEntries(
            context.getStateStore(Names.STATE_STORE), context.getStateStore(Names.HISTORY_STORE));
    outbox = new Outbox(context, NAME, setup);
    offices = new Offices(entries, outbox, setup.clockwork());
    steps = new Steps(entries, outbox, offices);
    reception =
        new Reception(setup, EncodedStore.common(entries), offices, outbox, steps, this::checkDeadlines);
    context.schedule(PUNCTUATION_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> punctuate());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String network = Objects.requireNonNullElse(record.key(), "");
    if (context.recordMetadata().orElseThrow().topic().equals(results)) {
      steps.run(network, () -> takeResult(network, Codec.decode(record.value(), Chunk.class)));
    } else {
      steps.run(network, () -> reception.handle(Mail.read(record.value())));
    }
  }

  private void takeResult(String network, Chunk chunk) {
    steps
        .run(network, () -> offices.find(network).ifPresent(office -> office.receive(chunk)))
        .map(failure -> Result.failed("the plan could not be put into orders: " + failure))
        .map(failed -> new Dispatch.Answer(chunk.request(), failed))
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
          .run(network, () -> offices.find(network).ifPresent(Office::checkDeadlines))
          .ifPresent(failure -> backoffUntil.put(network, now.plus(BACKOFF_AFTER_FAILURE)));
    }
  }
}
