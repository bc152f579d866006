package io.replan.engine.topology;

import io.replan.engine.cluster.Names;
import io.replan.engine.state.HashedStore;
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
 * Connects the processors. Sources take plain bytes and ignore producers' timestamps, so no record
 * can fail before a processor has the chance to make a dead letter of it.
 */
public final class Wiring {

  private Wiring() {}

  public static Topology topology(Setup setup) {
    return topology(setup, Stores.persistentKeyValueStore(Names.HISTORY_STORE));
  }

  static Topology topology(Setup setup, KeyValueBytesStoreSupplier history) {
    Names names = setup.names();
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
        Router.NAME, () -> new Deferred<byte[]>(context -> new Router(context, setup)), "inputs");
    topology.addStateStore(store(Stores.inMemoryKeyValueStore(Router.HELD_CLOCKS)), Router.NAME);
    addSinks(topology, Router.NAME, List.of(names.inbox(), names.of(Topic.DEAD_LETTERS)));

    topology.addSource(
        AutoOffsetReset.earliest(),
        "mail",
        arrival,
        new StringDeserializer(),
        bytes,
        names.inbox(),
        names.solveResults());
    topology.addProcessor(
        Desks.NAME, () -> new Deferred<String>(context -> new Desks(context, setup)), "mail");
    topology.addStateStore(store(HashedStore.named(Names.STATE_STORE)), Desks.NAME);
    topology.addStateStore(store(history), Desks.NAME);
    List<String> outputs = new ArrayList<>(List.of(names.inbox(), names.solveRequests()));
    Stream.of(Topic.values())
        .filter(topic -> !Topic.INPUTS.contains(topic))
        .map(names::of)
        .forEach(outputs::add);
    addSinks(topology, Desks.NAME, outputs);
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
