package io.replan.engine.state;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Stores with no topology around them. */
final class InMemoryTestStores {
  private InMemoryTestStores() {}

  static KeyValueStore<String, byte[]> open() {
    return open(HashMapKeyValueStore.named("state"));
  }

  static KeyValueStore<String, byte[]> open(KeyValueBytesStoreSupplier supplier) {
    KeyValueStore<String, byte[]> store =
        Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();
    store.init(new MockProcessorContext<>().getStateStoreContext(), store);
    return store;
  }
}
