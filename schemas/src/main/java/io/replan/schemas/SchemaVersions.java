package io.replan.schemas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * Derives every earlier version of a schema from the current one.
 *
 * <p>A schema changes in one way only: a record gains fields at its end. Such a field defaults to
 * null and names the version that added it, as in {@code "since": 2}. So version N is the current
 * schema without the fields that came after N. All schemas share one version number.
 */
public final class SchemaVersions {
  /** The version of release 0.1.0, which every consumer can read. */
  public static final int FIRST = 1;

  private SchemaVersions() {}

  /** The version of the generated classes. */
  public static int latest() {
    return Arrays.stream(Topic.values())
        .mapToInt(topic -> latest(topic.schema()))
        .max()
        .orElse(FIRST);
  }

  /**
   * Checks that a version exists.
   *
   * @throws IllegalArgumentException if it does not
   */
  public static void check(int version) {
    if (version < FIRST || version > latest()) {
      throw new IllegalArgumentException(
          "There is no schema version %d. The first is %d and the latest is %d."
              .formatted(version, FIRST, latest()));
    }
  }

  /** The fields that a version lacks, such as {@code OrderMessage.reference}. */
  public static List<String> fieldsAfter(int version, Schema schema) {
    List<String> names = new ArrayList<>();
    for (Schema record : recordsIn(schema)) {
      record.getFields().stream()
          .filter(field -> since(field) > version)
          .forEach(field -> names.add(record.getName() + "." + field.name()));
    }
    return names;
  }

  /** A schema as it was in a version. */
  static Schema at(int version, Schema schema) {
    if (latest(schema) <= version) {
      return schema;
    }
    return switch (schema.getType()) {
      case ARRAY -> Schema.createArray(at(version, schema.getElementType()));
      case MAP -> Schema.createMap(at(version, schema.getValueType()));
      case UNION ->
          Schema.createUnion(schema.getTypes().stream().map(each -> at(version, each)).toList());
      default ->
          Schema.createRecord(
              schema.getName(),
              schema.getDoc(),
              schema.getNamespace(),
              false,
              schema.getFields().stream()
                  .filter(field -> since(field) <= version)
                  .map(field -> new Schema.Field(field, at(version, field.schema())))
                  .toList());
    };
  }

  /** Every version of a schema, oldest first. */
  static List<Schema> all(Schema schema) {
    return IntStream.rangeClosed(FIRST, latest(schema))
        .mapToObj(version -> at(version, schema))
        .toList();
  }

  /** Every version of the schemas, by fingerprint. The generated classes decode with it too. */
  static SchemaStore store(Schema... schemas) {
    var store = new SchemaStore.Cache();
    Arrays.stream(schemas).flatMap(schema -> all(schema).stream()).forEach(store::addSchema);
    return store;
  }

  /** The oldest version that has every field that a value sets. */
  static int neededBy(@Nullable Object value) {
    int version = FIRST;
    if (value instanceof IndexedRecord record) {
      for (Schema.Field field : record.getSchema().getFields()) {
        Object content = record.get(field.pos());
        if (content != null) {
          version = Math.max(version, Math.max(since(field), neededBy(content)));
        }
      }
    } else if (value instanceof Iterable<?> elements) {
      for (Object element : elements) {
        version = Math.max(version, neededBy(element));
      }
    } else if (value instanceof Map<?, ?> map) {
      version = neededBy(map.values());
    }
    return version;
  }

  /** The last version that changed a schema. */
  static int latest(Schema schema) {
    return recordsIn(schema).stream()
        .flatMap(record -> record.getFields().stream())
        .mapToInt(SchemaVersions::since)
        .max()
        .orElse(FIRST);
  }

  /** The version that added a field. */
  static int since(Schema.Field field) {
    return field.getObjectProp("since") instanceof Integer version ? version : FIRST;
  }

  /** The schema itself if it is a record, and the records nested in it. */
  static List<Schema> recordsIn(Schema schema) {
    List<Schema> records = new ArrayList<>();
    switch (schema.getType()) {
      case RECORD -> {
        records.add(schema);
        schema.getFields().forEach(field -> records.addAll(recordsIn(field.schema())));
      }
      case ARRAY -> records.addAll(recordsIn(schema.getElementType()));
      case MAP -> records.addAll(recordsIn(schema.getValueType()));
      case UNION -> schema.getTypes().forEach(branch -> records.addAll(recordsIn(branch)));
      default -> {}
    }
    return records;
  }
}
