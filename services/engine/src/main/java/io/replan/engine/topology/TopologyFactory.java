package io.replan.engine.topology;

import io.replan.engine.cluster.TopicNames;
import io.replan.engine.state.HashMapKeyValueStore;
import io.replan.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the Kafka Streams topology. Sources take plain bytes and ignore producers' timestamps, so
 * no record can fail before a processor can turn it into a dead letter.
 */
public final class TopologyFactory {

  private TopologyFactory() {}

  public static Topology topology(TopologyContext shared) {
    return topology(shared, Stores.persistentKeyValueStore(TopicNames.HISTORY_STORE));
  }

  static Topology topology(TopologyContext shared, KeyValueBytesStoreSupplier history) {
    TopicNames names = shared.names();
    var topology = new Topology();
    var arrival = new WallclockTimestampExtractor();
    var bytes = new ByteArrayDeserializer();

    topology.addSource(
        AutoOffsetReset.earliest(),
        "inputs",
        arrival,
        bytes,
        bytes,
        names.inputs().toArray(String[]::new));
    topology.addProcessor(
        InputRouter.NAME,
        () -> new LazyProcessor<byte[]>(context -> new InputRouter(context, shared)),
        "inputs");
    topology.addStateStore(
        store(Stores.inMemoryKeyValueStore(InputRouter.HELD_CLOCKS)), InputRouter.NAME);
    addSinks(topology, InputRouter.NAME, List.of(names.inbox(), names.of(Topic.DEAD_LETTERS)));

    topology.addSource(
        AutoOffsetReset.earliest(),
        "inbox-and-results",
        arrival,
        new StringDeserializer(),
        bytes,
        names.inbox(),
        names.solveResults());
    topology.addProcessor(
        PlanningProcessor.NAME,
        () -> new LazyProcessor<String>(context -> new PlanningProcessor(context, shared)),
        "inbox-and-results");
    topology.addStateStore(
        store(HashMapKeyValueStore.named(TopicNames.STATE_STORE)), PlanningProcessor.NAME);
    topology.addStateStore(store(history), PlanningProcessor.NAME);
    List<String> outputs = new ArrayList<>(List.of(names.inbox(), names.solveRequests()));
    Stream.of(Topic.values())
        .filter(topic -> !Topic.INPUTS.contains(topic))
        .map(names::of)
        .forEach(outputs::add);
    addSinks(topology, PlanningProcessor.NAME, outputs);
    return topology;
  }

  /** Without a cache: a scan through one copies every cached key in its range. */
  private static StoreBuilder<?> store(KeyValueBytesStoreSupplier supplier) {
    return Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.ByteArray());
  }

  private static void addSinks(Topology topology, String processor, List<String> topics) {
    for (String topic : topics) {
      topology.addSink(
          Outbox.sink(processor, topic),
          topic,
          new StringSerializer(),
          new ByteArraySerializer(),
          processor);
    }
  }
}
