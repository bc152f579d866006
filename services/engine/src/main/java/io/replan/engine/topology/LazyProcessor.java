package io.replan.engine.topology;

import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Builds a processor once its context is known, so that its fields can be final. */
final class LazyProcessor<K> implements Processor<K, byte[], String, byte[]> {
  private final Function<ProcessorContext<String, byte[]>, Processor<K, byte[], String, byte[]>>
      build;
  private @Nullable Processor<K, byte[], String, byte[]> built;

  LazyProcessor(
      Function<ProcessorContext<String, byte[]>, Processor<K, byte[], String, byte[]>> build) {
    this.build = build;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    built = build.apply(context);
  }

  @Override
  public void process(Record<K, byte[]> record) {
    Objects.requireNonNull(built).process(record);
  }
}
