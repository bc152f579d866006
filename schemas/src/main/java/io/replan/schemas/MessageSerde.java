package io.replan.schemas;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** A serde for one class of message. Pass it the client's properties to use a registry. */
public final class MessageSerde<T extends SpecificRecord> implements Serde<T> {
  private final Class<T> type;
  private final MessageSerializer<T> writer = new MessageSerializer<>();
  private final MessageDeserializer reader = new MessageDeserializer();

  private MessageSerde(Class<T> type) {
    this.type = type;
  }

  public static <T extends SpecificRecord> MessageSerde<T> of(Class<T> type) {
    return new MessageSerde<>(type);
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    writer.configure(properties, isKey);
    reader.configure(properties, isKey);
  }

  @Override
  public Serializer<T> serializer() {
    return writer;
  }

  @Override
  public Deserializer<T> deserializer() {
    return (topic, value) -> {
      SpecificRecord message = reader.deserialize(topic, value);
      if (message != null && !type.isInstance(message)) {
        throw new SerializationException(
            "On %s, expected %s but found %s."
                .formatted(topic, type.getSimpleName(), message.getSchema().getName()));
      }
      return type.cast(message);
    };
  }
}
