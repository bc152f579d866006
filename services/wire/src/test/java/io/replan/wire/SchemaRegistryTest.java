package io.replan.wire;

import static io.replan.wire.SampleMessages.json;
import static io.replan.wire.SampleMessages.reason;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.events.Event;
import io.replan.schemas.MessageDeserializer;
import io.replan.schemas.MessageSerializer;
import io.replan.schemas.RegistryUnavailableException;
import io.replan.schemas.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaRegistryTest {
  private final MockSchemaRegistry registry = new MockSchemaRegistry();
  private final WireFormat format = formatOn(registry.client());
  private final Event event = SampleMessages.events().get(0);

  @AfterEach
  void stop() {
    registry.close();
  }

  @Test
  void eventsAreReadInEitherFrameAndAsJson() {
    OutgoingRecord message = EventMessageFactory.of("shop", event);

    assertThat(
            List.of(
                produced(),
                message.bytes(),
                MessageJson.of(message.value()).toString().getBytes(UTF_8)))
        .allSatisfy(
            value -> assertThat(read(value)).isEqualTo(new ParsedInput.ValidEvent("shop", event)));
  }

  @Test
  void outputIsFramedWithTheIdOfItsTopicsSubject() {
    var consumer = new MessageDeserializer();
    consumer.configure(Map.of("schema.registry.url", registry.url()), false);

    for (OutgoingRecord message : SampleMessages.outputs()) {
      byte[] value = format.value(message);
      int id = registry.subjects.get(format.topic(message) + "-value");

      assertThat(value).startsWith(framed(id, new byte[0]));
      assertThat(consumer.deserialize("t", value)).isEqualTo(message.value());
      assertThat(registry.entry(id).toString()).doesNotContain("avro.java");
    }
  }

  @Test
  void onceRegisteredPublishingOutlivesTheRegistry() {
    format.register();
    registry.answerAll(503, "down");

    assertThat(SampleMessages.outputs())
        .allSatisfy(message -> assertThat(format.value(message)).startsWith(0));
  }

  @Test
  void aSchemaThatTheRegistryRefusesStopsTheStart() {
    registry.answerAll(409, "{\"error_code\":409,\"message\":\"incompatible\"}");

    assertThatThrownBy(format::register)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageEndingWith("replan.purchase-orders-value: incompatible");
  }

  @Test
  void anUnknownSchemaIsRefusedUntilItIsRegistered() {
    assertThat(reason(read(framed(1, new byte[3]))))
        .isEqualTo("the schema registry has no schema with id 1.");
    assertThat(read(produced())).isInstanceOf(ParsedInput.ValidEvent.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      503 | busy                 | answered HTTP 503
      500 | {"error_code":50001} | answered HTTP 500
      401 | {"error_code":401}   | refused the credentials
      404 | {"error_code":404}   | check the address
      404 | <html>               | check the address
      200 | <html>               | check the address
      """)
  void aRegistryInTroubleDelaysAnEventAndDoesNotRefuseIt(int status, String body, String expected) {
    byte[] value = produced();
    registry.answerAll(status, body);

    assertThatThrownBy(() -> read(value))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining(expected);
    registry.recover();
    assertThat(read(value)).isEqualTo(new ParsedInput.ValidEvent("shop", event));
  }

  @Test
  void aSilentAddressIsPassedOverForTheNext() throws IOException {
    byte[] value = produced();
    try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String urls = "http://127.0.0.1:" + silent.getLocalPort() + ", " + registry.url() + "/";
      WireFormat both =
          formatOn(SchemaRegistry.configuredBy(Map.of("schema.registry.url", urls)).orElseThrow());

      assertThat(both.reader().read(value, "shop", ZoneOffset.UTC))
          .isInstanceOf(ParsedInput.ValidEvent.class);
    }
  }

  @Test
  void credentialsAreSentAndNeverShown() {
    SchemaRegistry client =
        SchemaRegistry.configuredBy(
                Map.of("schema.registry.url", registry.url().replace("//", "//user:s3cret@")))
            .orElseThrow();
    registry.answerAll(403, "no");

    assertThatThrownBy(() -> client.schema(1))
        .hasMessageContaining(registry.url())
        .hasMessageNotContaining("s3cret");
    assertThat(registry.authorization).isEqualTo("Basic dXNlcjpzM2NyZXQ=");
  }

  @Test
  void aProducersOwnSchemaServesIfItNamesTheFields() throws IOException {
    add("kinds", "{'type':'enum','name':'erp.Kind','symbols':['INVENTORY_COUNTED']}");
    int id =
        add(
            "counts",
            """
        {'type':'record','name':'erp.Count','fields':[
          {'name':'ID','type':'long'}, {'name':'type','type':'erp.Kind'},
          {'name':'time','type':{'type':'long','logicalType':'timestamp-micros'}},
          {'name':'site','type':'string'}, {'name':'item','type':'string'},
          {'name':'quantity','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':1}}]}
        """);
    registry.entry(id).putArray("references").addObject().put("subject", "kinds").put("version", 1);
    var data = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(data, null);
    encoder.writeLong(1);
    encoder.writeEnum(0);
    encoder.writeLong(1_767_600_000_000_000L);
    encoder.writeString("WH");
    encoder.writeString("Tea");
    encoder.writeBytes(new byte[] {125});

    assertThat(read(framed(id, data.toByteArray())))
        .isInstanceOf(ParsedInput.ValidEvent.class)
        .isEqualTo(
            read(
                json(
                    "{'id':'1','time':'2026-01-05T08:00Z','type':'inventory.counted','site':'WH','item':'Tea','quantity':12.5}")));
  }

  @Test
  void schemasThatCannotHoldAnEventAreRefused() {
    int protobuf = add("a", "message Count {}");
    registry.entry(protobuf).put("schemaType", "PROTOBUF");
    int endless = add("b", "{'type':'record','name':'A','fields':[{'name':'a','type':'A'}]}");
    int nulls =
        add(
            "c",
            "{'type':'record','name':'A','fields':[{'name':'a','type':{'type':'array','items':'null'}}]}");

    assertThat(reason(read(framed(protobuf, new byte[1])))).contains("not an Avro schema");
    assertThat(reason(read(framed(add("d", "'string'"), new byte[1])))).contains("not a record");
    assertThat(reason(read(framed(endless, new byte[1])))).contains("damaged");
    assertThat(reason(read(framed(nulls, new byte[] {-2, -1, -1, -1, 7, 0})))).contains("damaged");
  }

  private int add(String subject, String schema) {
    return registry.add(subject, schema.replace('\'', '"'));
  }

  /** The event as a producer with the registry sends it. */
  private byte[] produced() {
    var producer = new MessageSerializer<>();
    producer.configure(Map.of("schema.registry.url", registry.url()), false);
    return producer.serialize("replan.demand", EventMessageFactory.of("shop", event).value());
  }

  private ParsedInput read(byte[] value) {
    return format.reader().read(value, "shop", ZoneOffset.UTC);
  }

  private static byte[] framed(int id, byte[] data) {
    return ByteBuffer.allocate(5 + data.length).put((byte) 0).putInt(id).put(data).array();
  }

  private static WireFormat formatOn(SchemaRegistry registry) {
    return new WireFormat("replan", WireFormat.Encoding.AVRO, Optional.of(registry));
  }
}
