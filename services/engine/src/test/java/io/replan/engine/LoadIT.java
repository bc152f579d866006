package io.replan.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.engine.cluster.Clients;
import io.replan.optimizer.Optimizer;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.Topic;
import io.replan.wire.ClientSettings;
import io.replan.wire.EventMessages;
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

/** One engine on a real broker, with many networks and with careless producers. */
@Timeout(180)
class LoadIT {
  private static final Duration TIMEOUT = Duration.ofSeconds(90);
  private static EmbeddedBroker broker;
  private static Engine engine;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Bad(String key, byte[] value, String cause) {}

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
      engine.sender().publish(Shop.tables("shop-" + i)).join();
      events.addAll(Submission.of(Shop.adjusted("Washer", i), "shop-" + i));
      if (i % 2 == 1) {
        events.addAll(Submission.of(Shop.millCloses(), "shop-" + i));
      }
      events.addAll(Submission.of(Shop.event("clock", ""), "shop-" + i));
    }
    engine.sender().submit(events).join();

    for (int i = 0; i < 50; i++) {
      Books books = planned("shop-" + i);
      assertThat(Shop.onHand(books.stocks(), "Washer")).isEqualTo(7 + i);
      assertThat(books.orders())
          .map(order -> order.route().from().value())
          .containsOnly(i % 2 == 1 ? "Backup" : "Mill");
    }
  }

  @Test
  void aStreamWithOneBadRecordInTenKeepsFlowing() throws Exception {
    engine.sender().publish(Shop.tables("shop")).join();
    List<Bad> kinds = badRecords();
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
            Stream.generate(() -> Shop.adjusted("Washer", 1))
                .limit(9)
                .map(event -> producer.send(new ProducerRecord<>(topic, "shop", event)))
                .toList();
        Bad bad = kinds.get(i % kinds.size());
        var place = producer.send(new ProducerRecord<>(topic, bad.key(), bad.value())).get();
        causes.put(place.partition() + "@" + place.offset(), bad.cause());
        good.forEach(receipt -> assertThat(receipt).succeedsWithin(TIMEOUT));
      }
    }
    engine.sender().submit(Submission.of(Shop.event("clock", ""), "shop")).join();

    assertThat(Shop.onHand(planned("shop").stocks(), "Washer")).isEqualTo(7 + 900);
    List<DeadLetter> letters = deadLetters(causes.size());
    assertThat(letters).map(LoadIT::placeOf).containsExactlyInAnyOrderElementsOf(causes.keySet());
    assertThat(letters)
        .allSatisfy(letter -> assertThat(letter.getReason()).contains(causes.get(placeOf(letter))));
  }

  private static List<Bad> badRecords() {
    String washer = "'site':'Depot','item':'Washer','quantity':1";
    var nan =
        new Event(
            "nan", Shop.OPENING, new Fact.Adjusted(Position.of("Depot", "Washer"), Double.NaN));
    return List.of(
        new Bad("shop", "}garbage{".getBytes(UTF_8), "JSON"),
        new Bad("shop", null, "tombstone"),
        new Bad(null, Shop.adjusted("Washer", 1), "no key"),
        new Bad("Washer", Shop.event("inventory.adjusted", "'network':'shop'," + washer), "key"),
        new Bad("shop", new byte[] {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 0}, "schema"),
        new Bad("shop", new byte[] {0, 0, 0, 0, 42, 0}, "registry"),
        new Bad(
            "shop",
            Shop.event("inventory.adjusted", washer + ",'note':'" + "x".repeat(70_000) + "'"),
            "bytes"),
        new Bad("shop", new byte[2 << 20], "too large"),
        new Bad("shop", EventMessages.of("shop", nan).bytes(), "quantity"),
        new Bad(
            "shop",
            Shop.event(Instant.parse("2099-01-01T00:00:00Z"), "inventory.adjusted", washer),
            "future"));
  }

  private static String placeOf(DeadLetter letter) {
    return letter.getSourcePartition() + "@" + letter.getSourceOffset();
  }

  private static List<DeadLetter> deadLetters(int count) {
    List<DeadLetter> letters = new ArrayList<>();
    try (var reader = new Clients(ClientSettings.of(broker.hosts())).groupConsumer("readers")) {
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
