package io.replan.wire;

import static io.replan.wire.SampleMessages.json;
import static io.replan.wire.SampleMessages.reason;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.Market;
import io.replan.core.store.InMemoryStore;
import io.replan.schemas.AvroCodec;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import io.replan.tables.overlay.MasterDataPatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterDataChunkingTest {
  private static final String WRITTEN =
      """
      {'id':'p1','time':'2026-01-05','type':'network.published','tables':{
        'settings':{'name':'shop','start':'2026-01-05'},
        'sites':[{'site':'WH','kind':'warehouse'}], 'items':[{'item':'Tea'}],
        'stocks':{'columns':['site','item','on_hand'],'rows':[['WH','Tea',40]]},
        'markets':[{'site':'WH','item':'Tea','price':2.5,'mean':10}]}}
      """;
  private static final String PATCH =
      "{'id':'p2','time':'2026-01-06','type':'network.published','patch':true,'tables':{%s}}";
  private static final Tables LARGE = shopWithItems(30_000);

  private final MasterDataChunking publications =
      new MasterDataChunking(new InMemoryStore(), () -> shopWithItems(3));

  @Test
  void tablesMayBeWrittenByHand() {
    assertThat(add(json(WRITTEN)))
        .isInstanceOfSatisfying(
            MasterDataChunking.Complete.class,
            complete -> assertThat(complete.tables().name()).isEqualTo("shop"));
    assertThat(add(json(WRITTEN))).isEqualTo(new MasterDataChunking.Repeated());
  }

  @Test
  void theEventSuppliesAMissingNameAndStart() {
    var complete =
        (MasterDataChunking.Complete) add(json(WRITTEN.replaceFirst("'settings':.*", "")));

    assertThat(complete.tables().name()).isEqualTo("shop");
    assertThat(complete.tables().network().settings().start()).isEqualTo("2026-01-05");
  }

  @Test
  void smallTablesTravelInOneRecord() {
    Tables tables = shopWithItems(3);
    List<OutgoingRecord> records =
        MasterDataChunking.messages("shop", "p1", SampleMessages.TIME, tables);

    assertThat(records).hasSize(1);
    assertComplete(add(records.get(0).bytes()), tables);
  }

  @Test
  void largeTablesApplyOnlyWhenTheirLastPartHasCome() {
    List<OutgoingRecord> parts =
        new ArrayList<>(MasterDataChunking.messages("shop", "p1", SampleMessages.TIME, LARGE));
    Collections.reverse(parts);

    assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.bytes().length < 1_000_000);
    for (OutgoingRecord part : parts.subList(0, parts.size() - 1)) {
      assertThat(List.of(add(part.bytes()), add(part.bytes())))
          .containsOnly(new MasterDataChunking.Pending());
    }
    assertComplete(add(parts.get(parts.size() - 1).bytes()), LARGE);
  }

  @Test
  void aLargeEventInJsonIsSplitForKafka() {
    String large =
        WRITTEN.replace(
            "[{'item':'Tea'}]",
            "[{'item':'Tea'}"
                + IntStream.range(0, 40_000)
                    .mapToObj(i -> ",{'item':'I" + i + "'}")
                    .collect(Collectors.joining())
                + "]");
    List<Submission> records = Submission.of(json(large), "shop");

    assertThat(records).allMatch(record -> record.value().length < 600_000);
    assertThat(records.stream().map(record -> add(record.value())).toList())
        .last()
        .isInstanceOf(MasterDataChunking.Complete.class);
  }

  @Test
  void badTablesAreRejectedWholeAndMayBeMendedUnderTheSameId() {
    assertThat(rejection(json(WRITTEN.replace("['WH',", "['W-H',")))).contains("stocks", "W-H");
    assertThat(rejection(json(WRITTEN.replace("'shop'", "'other'"))))
        .contains("the tables' settings name \"other\"");
    assertThat(reason(SampleMessages.read(json(WRITTEN.replace("40", "[40]")))))
        .contains("tables.stocks");
    assertThat(add(json(WRITTEN))).isInstanceOf(MasterDataChunking.Complete.class);
  }

  @Test
  void dataThatIsDamagedOrUnpacksPastTheLimitIsRejected() throws IOException {
    var bomb = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(bomb)) {
      gzip.write(" ".repeat(MessageLimits.MAX_PUBLICATION_BYTES + (1 << 20)).getBytes(UTF_8));
    }

    assertThat(rejection(packed(bomb.toByteArray()))).contains("too large");
    assertThat(rejection(packed(new byte[] {1, 2, 3}))).contains("do not add up");
  }

  @Test
  void aPatchChangesTheTablesInForceOnce() {
    byte[] patch =
        json(PATCH.formatted("'markets':[{'action':'scale','item':'I0','price':1.5}],'lanes':[]"));

    var complete = (MasterDataChunking.Complete) add(patch);

    assertThat(complete.network().items()).hasSize(3);
    assertThat(complete.network().markets()).extracting(Market::price).containsExactly(3.0);
    assertThat(add(patch)).isEqualTo(new MasterDataChunking.Repeated());
  }

  @Test
  void aBadPatchIsRejectedAndMayBeMendedUnderTheSameId() {
    assertThat(
            rejection(
                json(
                    PATCH.formatted(
                        "'stocks':[{'site':'WH','item':'I1'},{'site':'WH','item':'Tea'}]"))))
        .startsWith("stocks, row 3, column \"item\"");
    assertThat(rejection(json(PATCH.formatted("'settings':{'name':'other'}"))))
        .contains("name \"other\"");
    assertThat(rejection(json(PATCH.formatted("")))).contains("at least one table");
    assertThat(add(json(PATCH.formatted("'settings':{'overdue_days':3}"))))
        .isInstanceOf(MasterDataChunking.Complete.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 30_000})
  void aPatchTravelsAsAvroInOneRecordOrInParts(int items) {
    Tables grown = shopWithItems(items);
    var patch =
        new MasterDataPatch(
            new Tables(Map.of("items", Objects.requireNonNull(grown.byName().get("items")))));
    List<OutgoingRecord> records =
        MasterDataChunking.messages("shop", "p2", SampleMessages.TIME, patch);

    assertThat(records.size() > 1).isEqualTo(items > 5);
    assertComplete(
        records.stream().map(record -> add(record.bytes())).toList().get(records.size() - 1),
        grown);
  }

  @Test
  void aLargePatchInJsonIsStillAPatchOnceItIsSplit() {
    String items =
        IntStream.range(0, 40_000)
            .mapToObj(i -> "{'item':'N" + i + "'}")
            .collect(Collectors.joining(","));

    List<Submission> records =
        Submission.of(json(PATCH.formatted("'items':[" + items + "]")), "shop");

    assertThat(records).allMatch(record -> AvroCodec.marks(record.value()));
    assertThat(records.stream().map(record -> add(record.value())).toList())
        .last()
        .isInstanceOfSatisfying(
            MasterDataChunking.Complete.class,
            complete -> assertThat(complete.network().items()).hasSize(40_003));
  }

  @Test
  void partsMustAgreeOnBeingAPatch() {
    List<OutgoingRecord> whole =
        MasterDataChunking.messages("shop", "p1", SampleMessages.TIME, LARGE);
    List<OutgoingRecord> patch =
        MasterDataChunking.messages("shop", "p1", SampleMessages.TIME, new MasterDataPatch(LARGE));
    patch.stream().skip(1).forEach(part -> add(part.bytes()));

    assertThat(rejection(whole.get(0).bytes())).contains("only some of the parts");
  }

  private static byte[] packed(byte[] data) {
    return MasterDataChunking.split("shop", "p1", SampleMessages.TIME, data, false).get(0).bytes();
  }

  private MasterDataChunking.Outcome add(byte[] value) {
    return publications.add((MasterDataPart) SampleMessages.read(value));
  }

  private String rejection(byte[] value) {
    return ((MasterDataChunking.Rejected) add(value)).reason();
  }

  private static void assertComplete(MasterDataChunking.Outcome outcome, Tables tables) {
    assertThat(((MasterDataChunking.Complete) outcome).tables()).isEqualTo(tables);
  }

  private static Tables shopWithItems(int count) {
    var random = new Random(1);
    String items =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    "I%s,%x%x%x\n"
                        .formatted(i, random.nextLong(), random.nextLong(), random.nextLong()))
            .collect(Collectors.joining());
    return NetworkReader.readCsv(
            "shop",
            Map.of(
                "sites",
                "site,kind\nWH,warehouse",
                "items",
                "item,name\n" + items,
                "stocks",
                "site,item\nWH,I0",
                "markets",
                "site,item,price,mean\nWH,I0,2,10"),
            Clock.fixed(SampleMessages.TIME, ZoneOffset.UTC))
        .tables();
  }
}
