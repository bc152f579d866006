package io.replan.schemas;

import static org.apache.avro.SchemaNormalization.parsingFingerprint64;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompatibilityTest {
  @ParameterizedTest
  @EnumSource
  void todaysSchemaAndEveryReleasedOneReadEachOther(Topic topic) {
    List<Schema> versions = versionsOf(topic);

    assertThat(versions).as("released versions of " + topic.schema().getName()).isNotEmpty();
    assertThat(versions)
        .allSatisfy(released -> assertThat(breaks(released, topic.schema())).isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void todaysSchemaIsRecordedSoThatLaterReleasesCanReadIt(Topic topic) {
    assertThat(versionsOf(topic))
        .withFailMessage("Add this line to released-schemas.jsonl:%n%s", topic.schema())
        .anyMatch(
            released -> parsingFingerprint64(released) == parsingFingerprint64(topic.schema()));
  }

  @Test
  void aRenamedFieldOrANewUnitIsABreakAndAnOptionalFieldIsNone() {
    Schema today = Topic.TRANSFERS.schema();

    assertThat(breaks(today, edited(today, "\"name\":\"version\"", "\"name\":\"edition\"")))
        .isNotEmpty();
    assertThat(breaks(today, edited(today, "timestamp-millis", "timestamp-micros"))).isNotEmpty();
    assertThat(
            breaks(
                today,
                edited(
                    today,
                    "\"fields\":[",
                    "\"fields\":[{\"name\":\"note\",\"type\":\"string\",\"default\":\"\"},")))
        .isEmpty();
  }

  private static List<Schema> versionsOf(Topic topic) {
    return ReleasedSchemas.released().stream()
        .filter(released -> released.getFullName().equals(topic.schema().getFullName()))
        .toList();
  }

  private static Schema edited(Schema schema, String from, String to) {
    return new Schema.Parser().parse(schema.toString().replace(from, to));
  }

  private static List<String> breaks(Schema released, Schema today) {
    List<String> breaks = new ArrayList<>();
    Stream.of(
            SchemaCompatibility.checkReaderWriterCompatibility(today, released),
            SchemaCompatibility.checkReaderWriterCompatibility(released, today))
        .flatMap(pair -> pair.getResult().getIncompatibilities().stream())
        .map(Incompatibility::toString)
        .forEach(breaks::add);
    // Avro's own check looks past logical types, though they say what a number means.
    Map<String, String> units = units("", today);
    units("", released)
        .forEach(
            (field, unit) -> {
              if (!units.getOrDefault(field, unit).equals(unit)) {
                breaks.add(field + " is no longer " + unit);
              }
            });
    return breaks;
  }

  private static Map<String, String> units(String path, Schema schema) {
    Map<String, String> units = new HashMap<>();
    switch (schema.getType()) {
      case RECORD ->
          schema
              .getFields()
              .forEach(field -> units.putAll(units(path + "/" + field.name(), field.schema())));
      case UNION -> schema.getTypes().forEach(branch -> units.putAll(units(path, branch)));
      case INT, LONG -> units.put(path, Objects.toString(schema.getProp("logicalType"), "plain"));
      default -> {}
    }
    return units;
  }
}
