package io.replan.schemas;

import java.util.Map;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * A consumer's {@code value.deserializer} for any of Replan's messages. It also reads the Confluent
 * frame if {@code schema.registry.url} is set. Set {@code isolation.level=read_committed}, or the
 * consumer will see orders of revisions that were rolled back.
 */
public final class MessageDeserializer implements Deserializer<SpecificRecord> {
  private AvroCodec codec = AvroCodec.standard();

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    SchemaRegistry.configuredBy(properties).ifPresent(registry -> codec = AvroCodec.with(registry));
  }

  @Override
  public @Nullable SpecificRecord deserialize(String topic, byte @Nullable [] value) {
    if (value == null) {
      return null;
    }
    try {
      IndexedRecord message = codec.decode(value);
      if (message instanceof SpecificRecord ours) {
        return ours;
      }
      throw new SerializationException(
          "On %s, the schema %s is not one of Replan's."
              .formatted(topic, message.getSchema().getFullName()));
    } catch (UnreadableMessageException e) {
      throw new SerializationException("On " + topic + ", " + e.getMessage(), e);
    }
  }
}
