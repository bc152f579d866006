package io.replan.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.avro.Schema;
import org.apache.avro.compiler.specific.SpecificCompiler;
import org.apache.avro.generic.GenericData;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds this module again with fields added to its schema files, and nothing else changed. That
 * future jar must work with the released one.
 */
class SchemaEvolutionTest {
  private static final int NEXT = SchemaVersions.latest() + 1;
  private static final Instant TIME = Instant.parse("2027-01-04T08:00:00Z");
  private static final LocalDate DAY = LocalDate.parse("2027-01-04");

  @AutoClose private static SchemasJar released;
  @AutoClose private static SchemasJar future;

  @BeforeAll
  static void buildTheFutureJar(@TempDir Path folder) throws IOException {
    for (Path file : filesIn(SchemasJar.MODULE.resolve("src/main/avro"))) {
      JsonNode schema = new ObjectMapper().readTree(file.toFile());
      // The outer record gains a field in the next version, and each record one in the version
      // after.
      addField(schema, "added", NEXT);
      addToEveryRecord(schema);
      var compiler = new SpecificCompiler(new Schema.Parser().parse(schema.toString()));
      compiler.setStringType(GenericData.StringType.String);
      compiler.setTemplateDir(SchemasJar.MODULE.resolve("src/main/templates") + "/");
      compiler.compileToDestination(null, folder.toFile());
    }
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Path sources : List.of(folder, SchemasJar.MODULE.resolve("src/main/java"))) {
      filesIn(sources).forEach(file -> arguments.add(file.toString()));
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertThat(status).isZero();
    released = new SchemasJar(SchemasJar.RELEASED);
    future = new SchemasJar(folder);
  }

  @Test
  void everyReleasedSignatureRemains() throws Exception {
    assertThat(ReleasedJarTest.signatures(future))
        .containsAll(ReleasedJarTest.signatures(released));
  }

  @Test
  void outputInTheFirstVersionIsByteForByteWhatTheReleaseWrites() throws Exception {
    SpecificRecordBase order = order(future);
    order.put("added", "4500012");
    ((SpecificRecordBase) order.get("former")).put("addedLater", "x");

    byte[] value = future.writeAtVersion(SchemaVersions.FIRST, order);

    assertThat(value).isEqualTo(released.write(order(released)));
    assertThat(released.read(value)).isEqualTo(order(released));
  }

  @Test
  void aChosenVersionCarriesItsOwnFieldsAndNoLaterOnes() throws Exception {
    SpecificRecordBase order = order(future);
    order.put("added", "4500012");
    order.put("addedLater", "10");

    SpecificRecordBase read = future.read(future.writeAtVersion(NEXT, order));

    assertThat(read.get("added")).isEqualTo("4500012");
    assertThat(read.get("addedLater")).isNull();
    assertThat(future.read(future.writeAtVersion(NEXT + 1, order))).isEqualTo(order);
    assertThatThrownBy(() -> future.writeAtVersion(NEXT + 2, order))
        .hasRootCauseInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anEventOfANewTypeWithoutNewFieldsStaysReadable() throws Exception {
    assertThat(released.read(future.write(event(future, "inventory.unheard-of"))))
        .isEqualTo(event(released, "inventory.unheard-of"));
  }

  @Test
  void anEventThatSetsANewFieldKeepsItAndAnOldReaderRefusesIt() throws Exception {
    SpecificRecordBase event = event(future, "inventory.produced");
    event.put("added", "line 2");

    byte[] value = future.write(event);

    assertThat(future.read(value)).isEqualTo(event);
    assertThatThrownBy(() -> released.read(value)).hasMessageContaining("fingerprint");
  }

  @Test
  void aProducerLosesNoFieldOfANestedRecord() throws Exception {
    SpecificRecordBase table = future.newRecord("PublishedTable");
    table.put("name", "sites");
    table.put("columns", List.of());
    table.put("rows", List.of());
    table.put("addedLater", "x");
    SpecificRecordBase event = future.newRecord("ControlEvent");
    Stream.of("id", "network", "type").forEach(field -> event.put(field, field));
    event.put("time", TIME);
    event.put("tables", List.of(table));

    assertThat(future.read(future.write(event))).isEqualTo(event);
  }

  @Test
  void theSerdeAndTheGeneratedClassReadWhatTheReleaseWrote() throws Exception {
    byte[] value = released.write(order(released));

    assertThat(future.read(value)).isEqualTo(order(future));
    assertThat(
            future
                .type("OrderMessage")
                .getMethod("fromByteBuffer", ByteBuffer.class)
                .invoke(null, ByteBuffer.wrap(value)))
        .isEqualTo(order(future));
  }

  private static SpecificRecordBase event(SchemasJar jar, String type) throws Exception {
    return construct(jar, "InventoryEvent", "e1", "shop", TIME, type, "WH", "Tee", 12.5, "MO-1");
  }

  private static SpecificRecordBase order(SchemasJar jar) throws Exception {
    return construct(
        jar,
        "OrderMessage",
        "shop",
        3L,
        "PO-1",
        2,
        "change",
        "planned",
        "purchase",
        "Mill",
        "WH",
        "Tee",
        "",
        120.0,
        DAY,
        DAY.plusDays(2),
        240.0,
        false,
        "demand rose",
        construct(jar, "FormerTerms", 100.0, DAY, DAY.plusDays(1)),
        construct(jar, "OrderDecision", "pinned", "ann", TIME));
  }

  /** Calls the all-args constructor of the release. */
  private static SpecificRecordBase construct(SchemasJar jar, String name, Object... arguments)
      throws Exception {
    return (SpecificRecordBase)
        Stream.of(jar.type(name).getConstructors())
            .filter(constructor -> constructor.getParameterCount() == arguments.length)
            .findAny()
            .orElseThrow()
            .newInstance(arguments);
  }

  private static void addToEveryRecord(JsonNode node) {
    node.forEach(SchemaEvolutionTest::addToEveryRecord);
    if (node.has("fields")) {
      addField(node, "addedLater", NEXT + 1);
    }
  }

  private static void addField(JsonNode record, String name, int version) {
    var field = ((ArrayNode) record.get("fields")).addObject();
    field.put("name", name).put("since", version).putNull("default");
    field.putArray("type").add("null").add("string");
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
