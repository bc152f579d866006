package io.replan.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.optimizer.Optimizer;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import io.replan.wire.EventMessageFactory;
import io.replan.wire.Submission;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One engine on a real broker, with many networks and with producers that send bad records. */
@Timeout(180)
class EngineLoadIT {
  private static final Duration TIMEOUT = Duration.ofSeconds(90);
  private static EmbeddedBroker broker;
  private static Engine engine;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record BadRecord(String key, byte[] value, String cause) {}

  @BeforeAll
  static void start(@TempDir Path folder) {
    broker = EmbeddedBroker.start(folder.resolve("kafka"));
    engine =
        Engine.start(
            EngineSettings.of(broker.hosts(), folder.resolve("state"))
                .withClockwork(Clockwork.EVENTS),
            new Optimizer());
  }

  @AfterAll
  static void stop() {
    engine.close();
    broker.close();
  }

  @Test
  void fiftyNetworksPlanSideBySide() throws InterruptedException {
    List<Submission> events = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      engine.sender().publish(ShopFixture.tables("shop-" + i)).join();
      events.addAll(Submission.of(ShopFixture.adjusted("Washer", i), "shop-" + i));
      if (i % 2 == 1) {
        events.addAll(Submission.of(ShopFixture.millCloses(), "shop-" + i));
      }
      events.addAll(Submission.of(ShopFixture.event("clock", ""), "shop-" + i));
    }
    engine.sender().submit(events).join();

    for (int i = 0; i < 50; i++) {
      Books books = planned("shop-" + i);
      assertThat(ShopFixture.onHand(books.stocks(), "Washer")).isEqualTo(7 + i);
      assertThat(books.orders())
          .map(order -> order.route().from().value())
          .containsOnly(i % 2 == 1 ? "Backup" : "Mill");
    }
  }

  @Test
  void aStreamWithOneBadRecordInTenKeepsFlowing() throws Exception {
    engine.sender().publish(ShopFixture.tables("shop")).join();
    List<BadRecord> kinds = badRecords();
    Map<String, String> causes = new HashMap<>();
    Map<String, Object> compressed =
        Map.of(
            "bootstrap.servers",
            broker.hosts(),
            "compression.type",
            "gzip",
            "max.request.size",
            4 << 20,
            "max.in.flight.requests.per.connection",
            1);
    try (var producer =
        new KafkaProducer<>(compressed, new StringSerializer(), new ByteArraySerializer())) {
      String topic = Topic.INVENTORY.under(Topic.DEFAULT_PREFIX);
      for (int i = 0; i < 100; i++) {
        var good =
            Stream.generate(() -> ShopFixture.adjusted("Washer", 1))
                .limit(9)
                .map(event -> producer.send(new ProducerRecord<>(topic, "shop", event)))
                .toList();
        BadRecord bad = kinds.get(i % kinds.size());
        var place = producer.send(new ProducerRecord<>(topic, bad.key(), bad.value())).get();
        causes.put(place.partition() + "@" + place.offset(), bad.cause());
        good.forEach(receipt -> assertThat(receipt).succeedsWithin(TIMEOUT));
      }
    }
    engine.sender().submit(Submission.of(ShopFixture.event("clock", ""), "shop")).join();

    assertThat(ShopFixture.onHand(planned("shop").stocks(), "Washer")).isEqualTo(7 + 900);
    List<DeadLetter> letters = deadLetters(causes.size());
    assertThat(letters)
        .map(EngineLoadIT::placeOf)
        .containsExactlyInAnyOrderElementsOf(causes.keySet());
    assertThat(letters)
        .allSatisfy(letter -> assertThat(letter.getReason()).contains(causes.get(placeOf(letter))));
  }

  private static List<BadRecord> badRecords() {
    String washer = "'site':'Depot','item':'Washer','quantity':1";
    var nan =
        new Event(
            "nan",
            ShopFixture.OPENING,
            new Fact.Adjusted(Position.of("Depot", "Washer"), Double.NaN));
    return List.of(
        new BadRecord("shop", "}garbage{".getBytes(UTF_8), "JSON"),
        new BadRecord("shop", null, "tombstone"),
        new BadRecord(null, ShopFixture.adjusted("Washer", 1), "no key"),
        new BadRecord(
            "Washer", ShopFixture.event("inventory.adjusted", "'network':'shop'," + washer), "key"),
        new BadRecord("shop", new byte[] {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 0}, "schema"),
        new BadRecord("shop", new byte[] {0, 0, 0, 0, 42, 0}, "registry"),
        new BadRecord(
            "shop",
            ShopFixture.event(
                "inventory.adjusted", washer + ",'note':'" + "x".repeat(70_000) + "'"),
            "bytes"),
        new BadRecord("shop", new byte[2 << 20], "too large"),
        new BadRecord("shop", EventMessageFactory.of("shop", nan).bytes(), "quantity"),
        new BadRecord(
            "shop",
            ShopFixture.event(Instant.parse("2099-01-01T00:00:00Z"), "inventory.adjusted", washer),
            "future"));
  }

  private static String placeOf(DeadLetter letter) {
    return letter.getSourcePartition() + "@" + letter.getSourceOffset();
  }

  private static List<DeadLetter> deadLetters(int count) {
    List<DeadLetter> letters = new ArrayList<>();
    try (var reader =
        new KafkaClientFactory(ClientSettings.of(broker.hosts())).groupConsumer("readers")) {
      reader.subscribe(List.of(Topic.DEAD_LETTERS.under(Topic.DEFAULT_PREFIX)));
      while (letters.size() < count) {
        reader
            .poll(Duration.ofMillis(200))
            .forEach(
                record -> letters.add((DeadLetter) AvroCodec.standard().decode(record.value())));
      }
    }
    return letters;
  }

  private static Books planned(String network) throws InterruptedException {
    return engine
        .networks()
        .await(network, view -> view.books().latest().isPresent(), TIMEOUT)
        .orElseThrow()
        .books();
  }
}
