package io.replan.engine.state;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.replan.core.events.EventOrderKey;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.forecast.DemandSeries;
import java.io.IOException;
import java.time.Instant;

/**
 * Compact encodings for the small values that nearly every entry holds: an id as its text, an
 * instant as milliseconds, a position or an event's order key as a pair. They omit component names,
 * so these types cannot gain a component without a migration.
 */
final class CompactJacksonModule {
  private interface Writer<V> {
    void write(V value, JsonGenerator out) throws IOException;
  }

  /** Begins on a value's first token, and ends on its last. */
  private interface Reader<V> {
    V read(JsonParser in) throws IOException;
  }

  private final SimpleModule module = new SimpleModule();

  private CompactJacksonModule() {}

  static Module module() {
    return new CompactJacksonModule()
        .add(SiteId.class, (id, out) -> out.writeString(id.value()), in -> new SiteId(in.getText()))
        .add(ItemId.class, (id, out) -> out.writeString(id.value()), in -> new ItemId(in.getText()))
        .add(Instant.class, CompactJacksonModule::writeInstant, CompactJacksonModule::readInstant)
        .add(
            Position.class, CompactJacksonModule::writePosition, CompactJacksonModule::readPosition)
        .add(EventOrderKey.class, CompactJacksonModule::writeStamp, CompactJacksonModule::readStamp)

        // Master data is encoded only for a solver's process, which has the snapshot's estimates
        // and needs no history.
        .add(DemandSeries.class, (series, out) -> out.writeString(""), in -> DemandSeries.EMPTY)
        .module;
  }

  private <V> CompactJacksonModule add(Class<V> type, Writer<V> writer, Reader<V> reader) {
    module.addSerializer(
        type,
        new JsonSerializer<>() {
          @Override
          public void serialize(V value, JsonGenerator out, SerializerProvider provider)
              throws IOException {
            writer.write(value, out);
          }
        });
    module.addDeserializer(
        type,
        new JsonDeserializer<>() {
          @Override
          public V deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return reader.read(in);
          }
        });
    return this;
  }

  /** Writes epoch milliseconds, or ISO text if that would overflow or lose precision. */
  private static void writeInstant(Instant time, JsonGenerator out) throws IOException {
    if (time.getNano() % 1_000_000 == 0
        && Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / 1000) {
      out.writeNumber(time.toEpochMilli());
    } else {
      out.writeString(time.toString());
    }
  }

  private static Instant readInstant(JsonParser in) throws IOException {
    return in.currentToken().isNumeric()
        ? Instant.ofEpochMilli(in.getLongValue())
        : Instant.parse(in.getText());
  }

  private static void writePosition(Position position, JsonGenerator out) throws IOException {
    out.writeArray(new String[] {position.site().value(), position.item().value()}, 0, 2);
  }

  private static Position readPosition(JsonParser in) throws IOException {
    Position position = Position.of(in.nextTextValue(), in.nextTextValue());
    in.nextToken();
    return position;
  }

  private static void writeStamp(EventOrderKey stamp, JsonGenerator out) throws IOException {
    out.writeStartArray();
    writeInstant(stamp.time(), out);
    out.writeString(stamp.event());
    out.writeEndArray();
  }

  private static EventOrderKey readStamp(JsonParser in) throws IOException {
    in.nextToken();
    var stamp = new EventOrderKey(readInstant(in), in.nextTextValue());
    in.nextToken();
    return stamp;
  }
}
