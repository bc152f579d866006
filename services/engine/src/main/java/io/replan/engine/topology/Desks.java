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

  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(30);

  private final ProcessorContext<String, byte[]> context;
  private final String results;
  private final Outbox outbox;
  private final Offices offices;
  private final Steps steps;
  private final Reception reception;
  private final Map<String, Instant> restingUntil = new HashMap<>();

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
        new Reception(setup, EncodedStore.common(entries), offices, outbox, steps, this::attend);
    context.schedule(ROUND, PunctuationType.WALL_CLOCK_TIME, now -> makeRound());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String network = Objects.requireNonNullElse(record.key(), "");
    if (context.recordMetadata().orElseThrow().topic().equals(results)) {
      steps.run(network, () -> takeResult(network, Codec.decode(record.value(), Chunk.class)));
    } else {
      steps.run(network, () -> reception.take(Mail.read(record.value())));
    }
  }

  private void takeResult(String network, Chunk chunk) {
    steps
        .run(network, () -> offices.find(network).ifPresent(office -> office.receive(chunk)))
        .map(failure -> Result.failed("the plan could not be put into orders: " + failure))
        .map(failed -> new Dispatch.Answer(chunk.request(), failed))
        .ifPresent(answer -> offices.find(network).ifPresent(office -> office.conclude(answer)));
    attend(network);
    steps.run(network, () -> reception.callNext(network));
  }

  private void makeRound() {
    for (String network : offices.names()) {
      attend(network);
      steps.run(network, () -> reception.callNext(network));
    }
    steps.run("", reception::makeRound);
  }

  /** Does what the time asks of a network. One that fails is left alone for a while. */
  private void attend(String network) {
    Instant now = outbox.now();
    if (!now.isBefore(restingUntil.getOrDefault(network, now))) {
      steps
          .run(network, () -> offices.find(network).ifPresent(Office::keepTime))
          .ifPresent(failure -> restingUntil.put(network, now.plus(REST_AFTER_FAILURE)));
    }
  }
}
