package io.replan.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Encodes messages as Avro with a header that names the schema, and decodes them. Thread-safe. It
 * caches readers and writers, so reuse an instance.
 */
public final class AvroCodec {
  private static final AvroCodec STANDARD =
      new AvroCodec(new AvroHeaderCodec(null), SchemaVersions::neededBy);

  private final AvroHeaderCodec headers;
  private final ToIntFunction<SpecificRecord> versionToWrite;
  private final Map<Schema, List<Schema>> versions = new ConcurrentHashMap<>();
  private final SpecificData classes = new GeneratedAvroClasses();
  private final Map<Schema, DatumReader<IndexedRecord>> readers = new ConcurrentHashMap<>();
  private final Map<Schema, DatumWriter<SpecificRecord>> writers = new ConcurrentHashMap<>();

  private AvroCodec(AvroHeaderCodec headers, ToIntFunction<SpecificRecord> versionToWrite) {
    this.versionToWrite = versionToWrite;
    this.headers = headers;
  }

  /**
   * The codec for Avro's single-object encoding, which needs no registry. It writes each message in
   * the oldest schema version that has all the fields that are set. So nothing is lost, and older
   * readers fail only on a message that they could not understand.
   */
  public static AvroCodec standard() {
    return STANDARD;
  }

  /**
   * A codec that writes single-object encoding in one schema version, and leaves out the fields of
   * later versions even if they are set. It reads every version.
   *
   * @throws IllegalArgumentException if there is no such version
   */
  public static AvroCodec atVersion(int version) {
    SchemaVersions.check(version);
    return new AvroCodec(new AvroHeaderCodec(null), message -> version);
  }

  /**
   * A codec that writes the latest schema version in the Confluent frame, and reads both that frame
   * and single-object encoding.
   */
  public static AvroCodec with(SchemaRegistry registry) {
    return new AvroCodec(new AvroHeaderCodec(registry), message -> Integer.MAX_VALUE);
  }

  /** Whether a value starts with an Avro header. JSON in UTF-8 never does. */
  public static boolean marks(byte[] value) {
    return AvroHeaderCodec.marks(value);
  }

  /** Encodes a message. With a registry, the topic's full name decides the subject. */
  public byte[] encode(String topic, SpecificRecord message) {
    List<Schema> known = versions.computeIfAbsent(message.getSchema(), SchemaVersions::all);
    // An older schema reads the message's fields by position, which never changes.
    Schema schema =
        known.size() == 1
            ? known.get(0)
            : known.get(Math.min(versionToWrite.applyAsInt(message), known.size()) - 1);
    var bytes = new ByteArrayOutputStream(128);
    bytes.writeBytes(headers.header(topic, schema));
    try {
      writers
          .computeIfAbsent(schema, unseen -> new SpecificDatumWriter<>(unseen, classes))
          .write(message, EncoderFactory.get().directBinaryEncoder(bytes, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads a message of Replan's as its generated class, and any other as a generic record.
   *
   * @throws UnreadableMessageException if the bytes are damaged or of an unknown schema
   * @throws RegistryUnavailableException if the registry does not answer
   */
  public IndexedRecord decode(byte[] bytes) {
    ByteBuffer message = ByteBuffer.wrap(bytes);
    Schema writer = headers.writerOf(message);
    if (writer.getType() != Schema.Type.RECORD) {
      throw new UnreadableMessageException("the Avro value is not a record.");
    }
    AvroLengthValidator.check(writer, data(bytes, message.position()), bytes.length);
    try {
      return readers
          .computeIfAbsent(writer, this::newReader)
          .read(null, data(bytes, message.position()));
    } catch (IOException | RuntimeException e) {
      throw new UnreadableMessageException(
          "the Avro data cannot be read as a %s: %s".formatted(writer.getName(), e.getMessage()),
          e);
    }
  }

  private static BinaryDecoder data(byte[] bytes, int start) {
    return DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
  }

  private DatumReader<IndexedRecord> newReader(Schema writer) {
    for (Topic topic : Topic.values()) {
      if (topic.schema().getFullName().equals(writer.getFullName())) {
        return new SpecificDatumReader<>(writer, topic.schema(), classes);
      }
    }
    var values = new GenericData();
    List.of(
            new TimeConversions.DateConversion(),
            new TimeConversions.TimestampMillisConversion(),
            new TimeConversions.TimestampMicrosConversion(),
            new TimeConversions.TimestampNanosConversion(),
            new TimeConversions.LocalTimestampMillisConversion(),
            new TimeConversions.LocalTimestampMicrosConversion(),
            new Conversions.DecimalConversion())
        .forEach(values::addLogicalTypeConversion);
    // The fast reader would load whatever class a foreign schema names for its strings.
    values.setFastReaderEnabled(false);
    return new GenericDatumReader<>(writer, writer, values);
  }
}
