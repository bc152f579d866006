package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.engine.cluster.TopicNames;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.wire.OutgoingRecord;
import io.replan.wire.WireFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Buffers the records that a unit of work produces, so that none is sent unless it succeeds. */
final class Outbox {
  private record Addressed(String topic, Record<String, byte[]> record) {}

  private final ProcessorContext<String, byte[]> context;
  private final String processor;
  private final TopicNames names;
  private final String inbox;
  private final WireFormat format;
  private final Map<String, String> sinks = new HashMap<>();
  private final List<Addressed> unsent = new ArrayList<>();

  Outbox(ProcessorContext<String, byte[]> context, String processor, TopologyContext shared) {
    this.processor = processor;
    this.context = context;
    names = shared.names();
    inbox = names.inbox();
    format = shared.format();
  }

  /** The wall clock, which a test driver can set. */
  Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }

  void publish(OutgoingRecord message) {
    Headers headers = add(format.topic(message), message.key(), format.value(message)).headers();
    format.headers(message).forEach((name, value) -> headers.add(name, value.getBytes(UTF_8)));
  }

  void toInbox(String network, byte[] message) {
    add(inbox, network, message);
  }

  void toSolvers(String network, SolveJob job) {
    SolveMessageChunk.records(job.request().id(), job)
        .forEach(chunk -> add(names.solveRequests(), network, chunk));
  }

  void send() {
    for (Addressed each : unsent) {
      context.forward(
          each.record(), sinks.computeIfAbsent(each.topic(), topic -> sink(processor, topic)));
    }
    unsent.clear();
  }

  void discard() {
    unsent.clear();
  }

  static String sink(String processor, String topic) {
    return processor + "-to-" + topic;
  }

  private Record<String, byte[]> add(String topic, @Nullable String key, byte[] value) {
    Record<String, byte[]> record = new Record<>(key, value, context.currentSystemTimeMs());
    unsent.add(new Addressed(topic, record));
    return record;
  }
}
