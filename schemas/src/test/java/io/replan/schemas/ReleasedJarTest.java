package io.replan.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares today's schemas and classes with the jar of release 0.1.0. */
class ReleasedJarTest {
  @AutoClose private final SchemasJar released = new SchemasJar(SchemasJar.RELEASED);

  ReleasedJarTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DEMAND",
        "SHIPMENT",
        "INVENTORY",
        "DISRUPTION",
        "CONTROL",
        "PURCHASE_ORDERS",
        "TRANSFERS",
        "PRODUCTION_ORDERS",
        "ALERTS",
        "PLANS",
        "DEAD_LETTERS"
      })
  void theFirstVersionIsTheReleasedSchema(Topic topic) throws Exception {
    String name = topic.schema().getName();
    Schema first = SchemaVersions.at(SchemaVersions.FIRST, topic.schema());
    Schema published =
        new Schema.Parser().parse(SchemasJar.MODULE.resolve("v1/" + name + ".avsc").toFile());

    // Schemas are equal only if their defaults and logical types are too.
    assertThat(first)
        .as("Leave released fields as they are, and mark a new field with \"since\"")
        .isEqualTo(released.schema(name));
    assertThat(SchemaNormalization.toParsingForm(published))
        .isEqualTo(SchemaNormalization.toParsingForm(first));
  }

  @ParameterizedTest
  @EnumSource
  void laterFieldsComeLastAndDefaultToNull(Topic topic) {
    for (Schema record : SchemaVersions.recordsIn(topic.schema())) {
      assertThat(record.getFields().stream().map(SchemaVersions::since).toList())
          .as("The versions of the fields of " + record.getName())
          .isSorted();
      assertThat(record.getFields())
          .filteredOn(field -> SchemaVersions.since(field) > SchemaVersions.FIRST)
          .allMatch(field -> JsonProperties.NULL_VALUE.equals(field.defaultVal()), "default null");
    }
  }

  @ParameterizedTest
  @EnumSource
  void keywordsAreStringsBecauseANewEnumSymbolWouldChangeTheFingerprint(Topic topic) {
    assertThat(SchemaNormalization.toParsingForm(topic.schema()))
        .doesNotContain("\"type\":\"enum\"");
  }

  @Test
  void everyPublicSignatureRemains() throws Exception {
    assertThat(signatures(getClass().getClassLoader())).containsAll(signatures(released));
  }

  /** The public signatures that a class loader has for the public classes of the release. */
  static List<String> signatures(ClassLoader loader) throws IOException, ClassNotFoundException {
    List<String> signatures = new ArrayList<>();
    try (var jar = new ZipFile(SchemasJar.RELEASED.toFile());
        var released = new SchemasJar(SchemasJar.RELEASED)) {
      for (String file : jar.stream().map(ZipEntry::getName).toList()) {
        String name = file.replace('/', '.').replaceFirst("\\.class$", "");
        if (file.endsWith(".class") && Modifier.isPublic(released.loadClass(name).getModifiers())) {
          Class<?> type = loader.loadClass(name);
          signatures.add(type.toGenericString() + " extends " + type.getGenericSuperclass());
          Stream.of(type.getGenericInterfaces())
              .forEach(each -> signatures.add(name + ": " + each));
          Stream.of(type.getConstructors())
              .map(Constructor::toGenericString)
              .forEach(signatures::add);
          Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
          Stream.of(type.getMethods())
              .filter(method -> !isAvroCoder(method))
              .map(Method::toGenericString)
              .forEach(signatures::add);
        }
      }
    }
    return signatures;
  }

  /** Avro overrides these inherited methods only for some schemas. Callers see no difference. */
  private static boolean isAvroCoder(Method method) {
    return List.of("customEncode", "customDecode", "getConversion").contains(method.getName());
  }
}
