package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.replan.schemas.SchemaVersions;
import io.replan.schemas.Topic;
import java.io.DataOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputMessageFactoryTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final WireFormat AVRO = WireFormat.standard("replan");
  private static final WireFormat JSON =
      new WireFormat("replan", WireFormat.Encoding.JSON, Optional.empty());

  private final List<OutgoingRecord> messages = SampleMessages.outputs();

  @Test
  void aChangeInJsonIsTheWholeOrderWithItsFormerTerms() {
    OutgoingRecord change = messages.get(1);

    assertThat(AVRO.topic(change)).isEqualTo("replan.purchase-orders");
    assertThat(change.key()).isEqualTo("purchase-1");
    assertThat(new String(JSON.value(change), UTF_8))
        .isEqualTo(
            """
        {"network":"tea shop","revision":7,"id":"purchase-1","version":2,"action":"change",\
        "status":"planned","type":"purchase","from":"Mill","to":"Zürich","item":"007","mode":"",\
        "quantity":120,"depart":"2026-01-09","arrive":"2026-01-11","value":240,"released":false,\
        "reason":"Zürich would run out",\
        "former":{"quantity":100.5,"depart":"2026-01-09","arrive":"2026-01-10"},\
        "decision":{"verdict":"pinned","by":"buyer","time":"2026-01-05T08:00:00.125Z"},\
        "reference":null,"cause":null}\
        """);
  }

  @Test
  void eachMessageIsACloudEventOfItsOwn() {
    assertThat(messages).map(message -> AVRO.headers(message).get("ce_id")).doesNotHaveDuplicates();
    assertThat(JSON.headers(messages.get(1)))
        .isEqualTo(
            Map.of(
                "ce_specversion", "1.0",
                "ce_id", "order/purchase-1/2",
                "ce_source", "/replan/networks/tea%20shop",
                "ce_type", "io.replan.order.change",
                "ce_subject", "purchase-1",
                "content-type", "application/json"));
  }

  @Test
  void bothEncodingsShowAlike() {
    var latest =
        new WireFormat(
            "replan", WireFormat.Encoding.AVRO, Optional.empty(), SchemaVersions.latest());

    assertThat(messages)
        .allSatisfy(
            message ->
                assertThat(AVRO.show(latest.value(message)).toString())
                    .isEqualTo(AVRO.show(JSON.value(message)).toString()));
  }

  @Test
  void noDeadLetterOutgrowsARecord() {
    for (int size :
        new int[] {MessageLimits.MAX_PAYLOAD_BYTES / 2, MessageLimits.MAX_PAYLOAD_BYTES, 5 << 20}) {
      for (String filler : List.of("\"", "\1")) {
        OutgoingRecord deadLetter = SampleMessages.deadLetter(filler.repeat(size).getBytes(UTF_8));

        assertThat(Math.max(AVRO.value(deadLetter).length, JSON.value(deadLetter).length))
            .isLessThan(1_000_000);
        assertThat(deadLetter.value().get("truncated"))
            .isEqualTo(size > MessageLimits.MAX_PAYLOAD_BYTES);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PURCHASE_ORDERS, /former/quantity, 100.5",
    "TRANSFERS, /to, Zürich",
    "PRODUCTION_ORDERS, /arrive, 2026-01-11",
    "ALERTS, /impact, 99.5",
    "PLANS, /statement/revenue, 1500.0",
    "DEAD_LETTERS, /reason, it is damaged."
  })
  void pythonDecodesBothFramesFromThePublishedSchemaAlone(
      Topic topic, String field, String expected) throws Exception {
    assumeTrue(
        Files.exists(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import avro").start().waitFor() == 0,
        "needs python3-avro");
    List<OutgoingRecord> sent =
        messages.stream().filter(message -> message.topic() == topic).toList();
    try (var registry = new MockSchemaRegistry()) {
      var registered =
          new WireFormat("replan", WireFormat.Encoding.AVRO, Optional.of(registry.client()));
      List<JsonNode> first = decodeInPython(sent, AVRO, "v1");
      List<JsonNode> latest = decodeInPython(sent, registered, "src/main/avro");

      assertThat(first).hasSameSizeAs(sent).map(each -> each.at(field).asText()).contains(expected);
      assertThat(latest)
          .zipSatisfy(
              first,
              (whole, part) -> assertThat(whole.properties()).containsAll(part.properties()));
    }
  }

  private static List<JsonNode> decodeInPython(
      List<OutgoingRecord> sent, WireFormat format, String schemaFolder) throws Exception {
    String schema = schemaFolder + "/" + sent.get(0).topic().schema().getName() + ".avsc";
    Process python =
        new ProcessBuilder(PYTHON, "examples/decode.py", schema)
            .directory(SampleMessages.ROOT.resolve("schemas").toFile())
            .redirectErrorStream(true)
            .start();
    try (var input = new DataOutputStream(python.getOutputStream())) {
      for (byte[] value : sent.stream().map(format::value).toList()) {
        input.writeInt(value.length);
        input.write(value);
      }
    }
    String output = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(output).isZero();
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(output).readAll();
  }
}
