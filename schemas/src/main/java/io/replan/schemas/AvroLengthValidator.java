package io.replan.schemas;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;

/**
 * Checks the lengths in Avro data before it is decoded. Avro allocates whatever length the data
 * claims, so a few damaged bytes could ask for gigabytes. This skips over the data without
 * allocating, and fails if a length goes past its end.
 */
final class AvroLengthValidator {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_VALUES_PER_BYTE = 16;

  private final BinaryDecoder data;

  /** Bounds the work: an array of nulls takes no bytes, whatever count it claims. */
  private long valuesLeft;

  private AvroLengthValidator(BinaryDecoder data, int bytes) {
    this.data = data;
    this.valuesLeft = (long) MAX_VALUES_PER_BYTE * bytes;
  }

  /** Checks that the decoder holds exactly one value of a record schema. */
  static void check(Schema record, BinaryDecoder data, int bytes) {
    var validator = new AvroLengthValidator(data, bytes);
    String place = "its start";
    try {
      for (Schema.Field field : record.getFields()) {
        place = field.name();
        validator.skip(field.schema(), 1);
      }
      if (data.isEnd()) {
        return;
      }
    } catch (IOException | RuntimeException e) {
      throw new UnreadableMessageException(
          "field \"%s\": the Avro data is cut short or damaged.".formatted(place), e);
    }
    throw new UnreadableMessageException("more bytes follow the end of the Avro record.");
  }

  private void skip(Schema schema, int depth) throws IOException {
    if (depth > MAX_DEPTH || valuesLeft-- == 0) {
      throw new IOException("Too deep, or more values than the bytes can hold");
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          skip(field.schema(), depth + 1);
        }
      }
      case ARRAY -> {
        for (long left = data.readArrayStart(); left > 0; left = data.arrayNext()) {
          for (long i = 0; i < left; i++) {
            skip(schema.getElementType(), depth + 1);
          }
        }
      }
      case MAP -> {
        for (long left = data.readMapStart(); left > 0; left = data.mapNext()) {
          for (long i = 0; i < left; i++) {
            skipBytes();
            skip(schema.getValueType(), depth + 1);
          }
        }
      }
      case UNION -> skip(schema.getTypes().get(data.readIndex()), depth + 1);
      case ENUM -> Objects.checkIndex(data.readEnum(), schema.getEnumSymbols().size());
      case STRING, BYTES -> skipBytes();
      case FIXED -> data.skipFixed(schema.getFixedSize());
      case INT -> data.readInt();
      case LONG -> data.readLong();
      case FLOAT -> data.readFloat();
      case DOUBLE -> data.readDouble();
      case BOOLEAN -> data.readBoolean();
      case NULL -> data.readNull();
    }
  }

  private void skipBytes() throws IOException {
    long length = data.readLong();
    if (length < 0) {
      throw new EOFException();
    }
    data.skipFixed(Math.toIntExact(length));
  }
}
