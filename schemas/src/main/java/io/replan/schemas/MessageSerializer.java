package io.replan.schemas;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * A producer's {@code value.serializer} for any of Replan's messages. It writes the Confluent frame
 * if {@code schema.registry.url} is set.
 */
public final class MessageSerializer<T extends SpecificRecord> implements Serializer<T> {
  private AvroCodec codec = AvroCodec.standard();

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    SchemaRegistry.configuredBy(properties).ifPresent(registry -> codec = AvroCodec.with(registry));
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T message) {
    return message == null ? null : codec.encode(topic, message);
  }
}
