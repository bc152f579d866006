package io.replan.wire;

import static io.replan.wire.SampleMessages.json;
import static io.replan.wire.SampleMessages.read;
import static io.replan.wire.SampleMessages.reason;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.schemas.InventoryEvent;
import io.replan.schemas.Topic;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventRecordReaderTest {
  private static final String COUNT =
      "{'id':'1','time':'2026-01-05T08:00:00Z','type':'inventory.counted','site':'WH','item':'Tea','quantity':12}";
  private static final WireFormat JSON =
      new WireFormat("replan", WireFormat.Encoding.JSON, Optional.empty());

  @ParameterizedTest
  @MethodSource("io.replan.wire.SampleMessages#events")
  void anEventReadsBackTheSameFromAvroAndFromJson(Event event) {
    OutgoingRecord message = EventMessageFactory.of("shop", event);

    assertThat(message.topic().shortName()).isEqualTo(event.fact().feed().keyword());
    assertThat(read(message.bytes())).isEqualTo(new ParsedInput.ValidEvent("shop", event));
    assertThat(read(JSON.value(message))).isEqualTo(new ParsedInput.ValidEvent("shop", event));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      :12                   | :' 12.0 '
      :12                   | :1.2e1,
      'id':'1'              | 'id':1
      'quantity'            | 'Quantity'
      inventory.counted     | INVENTORY_COUNTED
      'site'                | 'plant':{'a':[1]},'order':'','network':null,'site'
      T08:00:00Z            | ` 09:00+01`
      T08:00:00Z            | T03:00:00.000-0500
      T08:00:00Z            | ` 08:00:00 UTC`
      '2026-01-05T08:00:00Z'| 1767600000
      '2026-01-05T08:00:00Z'| 1767600000000
      """)
  void otherSpellingsMeanTheSame(String clean, String spelling) {
    assertThat(COUNT).contains(clean);
    assertThat(read(json(COUNT.replace(clean, spelling))))
        .isInstanceOf(ParsedInput.ValidEvent.class)
        .isEqualTo(read(json(COUNT)));
  }

  @Test
  void aByteOrderMarkIsPassedOver() {
    assertThat(read(json((char) 0xFEFF + COUNT + "\r\n"))).isEqualTo(read(json(COUNT)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-01-05T17:00", "2026-01-05 17:00:00"})
  void aTimeWithNoOffsetIsInTheNetworksZone(String local) {
    byte[] event = json(COUNT.replace("2026-01-05T08:00:00Z", local));

    assertThat(new EventRecordReader().read(event, "shop", ZoneId.of("Asia/Tokyo")))
        .isEqualTo(read(json(COUNT)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      :12         | :-1                     | field "quantity": -1 is negative.
      :12         | :NaN                    | field "quantity": NaN is not a finite number.
      :12         | :'1,200'                | Write it like 1234.5, with no comma.
      :12         | :1e13                   | is not between 0 and 1,000,000,000,000.
      :12         | :12,'quantity':13       | Duplicate field 'quantity'
      :12}        | :12                     | the JSON is cut short.
      :12}        | :12}{}                  | more follows the event.
      'site'      | 'place'                 | field "site": it is missing.
      'WH'        | ['WH']                  | field "site": an array is not text.
      counted     | conuted                 | Did you mean "inventory.counted"?
      2026-01-05T | 05/01/2026T             | is not a time like 2026-01-31T14:30:00+01:00.
      2026-01-05  | 2026-02-30              | is not a time like
      2026        | 9999                    | is not in the years 1970 to 2199.
      'id'        | 'network':'other','id'  | the event is for "other", but was sent with the key
      """)
  void aRefusalNamesTheFieldAndTheCause(String clean, String damage, String expected) {
    assertThat(reason(read(json(COUNT.replace(clean, damage))))).contains(expected);
  }

  @Test
  void recordsThatHoldNoEventAreRefused() {
    assertThat(reason(read(null))).contains("tombstone");
    assertThat(reason(read(new byte[0]))).contains("empty");
    assertThat(reason(new EventRecordReader().read(json(COUNT), null, ZoneOffset.UTC)))
        .contains("no key");
    assertThat(reason(read(SampleMessages.outputs().get(0).bytes())))
        .contains("OrderMessage is not that of an event");
    assertThat(reason(read(new byte[] {0, 0, 0, 0, 7, 1})))
        .contains("schema id 7", "schema.registry.url is not set");
    assertThat(reason(read(new byte[] {(byte) 0xC3, 1, 9, 0, 0, 0, 0, 0, 0, 0})))
        .contains("fingerprint 0000000000000009 is unknown");
  }

  @Test
  void aTimeOutOfRangeIsRefusedInTheSameWordsFromAvroAndFromJson() {
    var event =
        new Event(
            "1",
            Instant.parse("2300-01-05T08:00:00Z"),
            new Fact.Counted(Position.of("WH", "Tea"), 12));
    OutgoingRecord message = EventMessageFactory.of("shop", event);

    assertThat(read(message.bytes()))
        .isInstanceOf(ParsedInput.Rejected.class)
        .isEqualTo(read(JSON.value(message)));
  }

  @Test
  void avroPassesTheSameChecks() {
    var count =
        new InventoryEvent(
            "1", "shop", SampleMessages.TIME, "inventory.counted", "WH", "Tea", Double.NaN, null);

    assertThat(reason(read(new OutgoingRecord(Topic.INVENTORY, "shop", count).bytes())))
        .isEqualTo("field \"quantity\": NaN is not a finite number.");
  }

  @Test
  void inputPastALimitIsRefused() {
    assertThat(reason(read(json(COUNT + " ".repeat(MessageLimits.MAX_EVENT_BYTES)))))
        .contains("the limit is 65536");
    assertThat(reason(read(json("{'a':" + "[".repeat(100_000))))).contains("more than 32 levels");
    assertThat(reason(read(json(COUNT.replace("WH", "W".repeat(201))))))
        .contains("longer than 200");
  }

  @Property(tries = 5000, seed = "1")
  void aDamagedRecordIsReadOrRefusedInOneShortLine(@ForAll long seed) {
    var random = new Random(seed);
    List<Event> events = SampleMessages.events();
    OutgoingRecord message =
        EventMessageFactory.of("shop", events.get(random.nextInt(events.size())));
    byte[] value = random.nextBoolean() ? message.bytes() : JSON.value(message);
    byte[] syntax = "{}[]\",:-.e0 \\".getBytes(UTF_8);
    for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
      value[random.nextInt(value.length)] =
          random.nextBoolean() ? (byte) random.nextInt() : syntax[random.nextInt(syntax.length)];
    }

    if (read(value) instanceof ParsedInput.Rejected refused) {
      assertThat(refused.reason())
          .hasSizeBetween(10, 400)
          .doesNotContain("\n", "Exception", "java.");
    }
  }
}
