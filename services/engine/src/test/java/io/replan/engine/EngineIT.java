package io.replan.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.engine.cluster.KafkaClientFactory;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.state.MasterDataVersion;
import io.replan.optimizer.Optimizer;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import io.replan.tables.Tables;
import io.replan.wire.ClientSettings;
import io.replan.wire.Submission;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Engines on a real broker. Each test has its own prefix. */
@Timeout(180)
class EngineIT {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final int PARTITIONS = 2;
  private static EmbeddedBroker broker;

  @TempDir Path folder;
  private final String prefix = "t" + UUID.randomUUID();

  @BeforeAll
  static void startBroker(@TempDir Path data) {
    broker = EmbeddedBroker.start(data);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void aClockSeesEveryEarlierEventWhereverItsProducerPutIt() throws InterruptedException {
    try (Engine engine = Engine.start(settings("a"), new Optimizer());
        var outsider = clients().producer()) {
      abortOne();
      engine.sender().publish(ShopFixture.tables("shop")).join();
      for (int round = 1; round <= 2; round++) {
        var receipts =
            IntStream.range(0, 3000)
                .mapToObj(i -> outsider.send(oneMoreWasher(Topic.INVENTORY, i % PARTITIONS)))
                .toList();
        receipts.forEach(receipt -> assertThat(receipt).succeedsWithin(TIMEOUT));
        send(engine, "shop", ShopFixture.event("clock", ""));

        Snapshot solved =
            revised(engine, "shop", round).books().latest().orElseThrow().request().snapshot();
        assertThat(ShopFixture.onHand(solved.stocks(), "Washer")).isEqualTo(7 + 3000 * round);
      }
      assertThat(engine.ready()).isTrue();
    }
  }

  @Test
  void manyClocksSentAtOnceEachSeeOnlyWhatCameBeforeThem() throws InterruptedException {
    List<Double> seen = new CopyOnWriteArrayList<>();
    Solver watchful =
        problem -> {
          seen.add(ShopFixture.onHand(problem.snapshot().stocks(), "Washer"));
          return new Optimizer().solve(problem);
        };
    List<byte[]> file = new ArrayList<>();
    for (int day = 0; day < 4; day++) {
      Stream.generate(() -> ShopFixture.adjusted("Washer", 1)).limit(300).forEach(file::add);
      file.add(ShopFixture.event(ShopFixture.OPENING.plus(Duration.ofDays(day)), "clock", ""));
    }
    file.add(ShopFixture.adjusted("Washer", 1));
    try (Engine engine = Engine.start(settings("a"), watchful)) {
      engine.sender().publish(ShopFixture.tables("shop")).join();
      send(engine, "shop", file.toArray(byte[][]::new));
      assertThat(
              engine
                  .networks()
                  .await(
                      "shop",
                      view -> ShopFixture.onHand(view.books().stocks(), "Washer") == 1208,
                      TIMEOUT))
          .isPresent();
      assertThat(revised(engine, "shop", 4).books().revisions()).hasSize(4);
      assertThat(seen).containsExactly(307.0, 607.0, 907.0, 1207.0);
    }
  }

  @Test
  void aRestartWithoutItsStateFinishesTheSolveAndPublishesNothingTwice()
      throws InterruptedException {
    var permits = new Semaphore(1);
    var solves = new CountDownLatch(2);
    Solver stallsOnTheSecond =
        problem -> {
          solves.countDown();
          permits.acquireUninterruptibly();
          return new Optimizer().solve(problem);
        };
    Engine first = Engine.start(settings("a"), stallsOnTheSecond);
    try (first) {
      first.sender().publish(ShopFixture.tables("shop")).join();
      send(first, "shop", ShopFixture.adjusted("Washer", 5), ShopFixture.event("clock", ""));
      revised(first, "shop", 1);
      send(first, "shop", ShopFixture.millCloses(), ShopFixture.event("clock", ""));
      solves.await();
    }
    permits.release();
    assertThat(first.live()).isFalse();

    try (Engine second = Engine.start(settings("b"), new Optimizer())) {
      Books books = revised(second, "shop", 2).books();
      assertThat(ShopFixture.onHand(books.stocks(), "Washer")).isEqualTo(12);
      List<OrderMessage> published = purchases();
      assertThat(published).extracting(OrderMessage::getFrom).contains("Mill", "Backup");
      assertThat(published)
          .extracting(order -> order.getId() + " " + order.getVersion())
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void afterDowntimeTheFirstWindowWaitsForTheInputThatPiledUp() throws InterruptedException {
    EngineSettings onTheWall = settings("a").withClockwork(Clockwork.WALL);
    try (Engine creator = Engine.start(onTheWall.withSolverThreads(0), new Optimizer())) {
      assertThat(creator.live()).isTrue();
    }
    abortOne();
    var transactional =
        clients().configured(Map.of("transactional.id", prefix, "transaction.timeout.ms", 600_000));
    try (var sender = Sender.open(onTheWall.client(), prefix);
        var outsider = clients().producer();
        var undecided =
            new KafkaProducer<>(transactional, new StringSerializer(), new ByteArraySerializer())) {
      // The master data makes a window due at once, and 10 bolts would not last the lead time.
      sender.publish(ShopFixture.tables("shop")).join();
      List<byte[]> waiting = new ArrayList<>(List.of(countedBolts(Instant.now(), 10)));
      Stream.generate(() -> ShopFixture.adjusted("Washer", 1)).limit(9998).forEach(waiting::add);
      waiting.add(countedBolts(Instant.now().plusMillis(1), 5000));
      waiting.stream()
          .map(
              event ->
                  outsider.send(new ProducerRecord<>(Topic.INVENTORY.under(prefix), "shop", event)))
          .toList()
          .forEach(receipt -> assertThat(receipt).succeedsWithin(TIMEOUT));
      undecided.initTransactions();
      undecided.beginTransaction();
      assertThat(undecided.send(oneMoreWasher(Topic.SHIPMENT, 1))).succeedsWithin(TIMEOUT);

      List<Double> seen = new CopyOnWriteArrayList<>();
      Solver watchful =
          problem -> {
            seen.add(ShopFixture.onHand(problem.snapshot().stocks(), "Bolt"));
            return new Optimizer().solve(problem);
          };
      try (Engine engine = Engine.start(onTheWall, watchful);
          Admin admin = clients().admin()) {
        // A steady stream must not keep it from catching up.
        while (!engine.ready()) {
          assertThat(outsider.send(oneMoreWasher(Topic.INVENTORY, 0))).succeedsWithin(TIMEOUT);
          Thread.sleep(10);
        }
        assertThat(committedInboxRecords(admin)).isGreaterThan(10_000);

        assertThat(revised(engine, "shop", 1).books().orders()).isEmpty();
        assertThat(seen).containsOnly(5000.0);
        assertThat(purchases()).isEmpty();
      }
    }
  }

  @Test
  void eachInstanceShowsEveryNetworkAndASlowSolveHoldsUpNoOther() throws InterruptedException {
    var gate = new Semaphore(0);
    Solver stallsOnOne =
        problem -> {
          gate.acquireUninterruptibly(problem.network().name().equals("slow") ? 1 : 0);
          return new Optimizer().solve(problem);
        };
    List<String> quick = List.of("north", "south", "east", "west");
    try (Engine a = Engine.start(settings("a"), stallsOnOne);
        Engine b = Engine.start(settings("b").withSolverThreads(0), stallsOnOne)) {
      for (String name : Stream.concat(Stream.of("slow"), quick.stream()).toList()) {
        b.sender().publish(ShopFixture.tables(name)).join();
        send(b, name, ShopFixture.event("clock", ""));
      }
      for (String name : quick) {
        assertThat(revised(a, name, 1).books().orders())
            .isNotEmpty()
            .isEqualTo(revised(b, name, 1).books().orders());
      }
      assertThat(b.networks().find("slow").orElseThrow().books().revisions()).isEmpty();
      gate.release(2);
      revised(b, "slow", 1);
    }
  }

  @Test
  void masterDataAndSnapshotsMayBeLargerThanARecord() throws InterruptedException {
    var random = new Random(1);
    String[] items =
        Stream.generate(
                () -> random.longs(10).mapToObj(Long::toHexString).collect(Collectors.joining()))
            .limit(15_000)
            .toArray(String[]::new);
    Tables tables = ShopFixture.tables("large", items);
    assertThat(MasterDataVersion.of(tables).packed().length).isGreaterThan(1 << 20);
    try (Engine engine = Engine.start(settings("a"), new Optimizer())) {
      engine.sender().publish(tables).join();
      send(engine, "large", ShopFixture.event("clock", ""));

      NetworkView view = revised(engine, "large", 1);
      assertThat(view.tables().equals(tables)).isTrue();
      assertThat(view.books().latest().orElseThrow().request().snapshot().stocks().size())
          .isEqualTo(15_002);
    }
  }

  @Test
  void ordersFromGoLiveAndFromAPlanCloseUnderTheErpsOwnNumbers() throws InterruptedException {
    try (Engine engine = Engine.start(settings("a").withSchemaVersion(2), new Optimizer())) {
      engine.sender().publish(ShopFixture.goingLive("shop")).join();
      send(engine, "shop", ShopFixture.event("clock", ""));
      revised(engine, "shop", 1);
      List<OrderMessage> releases =
          purchases().stream().filter(order -> order.getAction().equals("release")).toList();
      // The customer order needs 40 on the third day, and the ERP's order brings 15 of them.
      assertThat(releases).extracting(OrderMessage::getQuantity).containsExactly(25.0);

      Instant entered = ShopFixture.OPENING.plusSeconds(3600);
      send(
          engine,
          "shop",
          ShopFixture.event(
              entered,
              "shipment.ordered",
              "'reference':'4500002','from':'Mill','to':'Depot','item':'Bolt','quantity':25,'arrival':'2026-01-07'"),
          ShopFixture.event(entered, "clock", ""));
      revised(engine, "shop", 2);
      Instant due = ShopFixture.OPENING.plus(Duration.ofDays(2));
      send(
          engine,
          "shop",
          ShopFixture.event(due, "shipment.received", "'shipment':'4500001','quantity':15"),
          ShopFixture.event(due, "shipment.received", "'shipment':'4500002','quantity':25"),
          ShopFixture.event(
              due,
              "demand.fulfilled",
              "'order':'SO-1','line':'10','site':'Depot','item':'Bolt','quantity':40"),
          ShopFixture.event(due, "clock", ""));
      revised(engine, "shop", 3);

      String ours = releases.get(0).getId();
      List<OrderMessage> messages = purchases();
      assertThat(messages)
          .filteredOn(order -> order.getReference() != null)
          .extracting(
              OrderMessage::getId,
              OrderMessage::getReference,
              OrderMessage::getAction,
              OrderMessage::getQuantity)
          .containsExactlyInAnyOrder(
              tuple("4500001", "4500001", "new", 15.0),
              tuple("4500001", "4500001", "close", 15.0),
              tuple(ours, "4500002", "change", 25.0),
              tuple(ours, "4500002", "close", 25.0));
      NetworkView view =
          NetworkViews.readCommitted(ClientSettings.of(broker.hosts()), prefix)
              .find("shop")
              .orElseThrow();
      assertThat(ShopFixture.onHand(view.books().stocks(), "Bolt")).isEqualTo(20);
      assertThat(view.books().customerOrders(view.network())).isEmpty();
    }
  }

  private static byte[] countedBolts(Instant time, int quantity) {
    return ShopFixture.event(
        time, "inventory.counted", "'site':'Depot','item':'Bolt','quantity':" + quantity);
  }

  private long committedInboxRecords(Admin admin) {
    var names = new TopicNames(prefix);
    return admin
        .listConsumerGroupOffsets(names.application())
        .partitionsToOffsetAndMetadata()
        .toCompletionStage()
        .toCompletableFuture()
        .join()
        .entrySet()
        .stream()
        .filter(entry -> entry.getKey().topic().equals(names.inbox()))
        .mapToLong(entry -> entry.getValue().offset())
        .sum();
  }

  /** Leaves a partition that holds nothing but an aborted record. */
  private void abortOne() {
    var settings = clients().configured(Map.of("transactional.id", prefix));
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      assertThat(producer.send(oneMoreWasher(Topic.SHIPMENT, 0))).succeedsWithin(TIMEOUT);
      producer.abortTransaction();
    }
  }

  private ProducerRecord<String, byte[]> oneMoreWasher(Topic topic, int partition) {
    return new ProducerRecord<>(
        topic.under(prefix), partition, "shop", ShopFixture.adjusted("Washer", 1));
  }

  private List<OrderMessage> purchases() {
    List<TopicPartition> partitions =
        IntStream.range(0, PARTITIONS)
            .mapToObj(i -> new TopicPartition(Topic.PURCHASE_ORDERS.under(prefix), i))
            .toList();
    List<OrderMessage> orders = new ArrayList<>();
    try (var reader = clients().reader()) {
      reader.assign(partitions);
      Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
      while (partitions.stream().anyMatch(each -> reader.position(each) < ends.get(each))) {
        reader
            .poll(Duration.ofMillis(100))
            .forEach(
                record -> orders.add((OrderMessage) AvroCodec.standard().decode(record.value())));
      }
    }
    return orders;
  }

  private EngineSettings settings(String instance) {
    return EngineSettings.of(broker.hosts(), folder.resolve(instance))
        .withPrefix(prefix)
        .withPartitions(PARTITIONS)
        .withClockwork(Clockwork.EVENTS);
  }

  private static KafkaClientFactory clients() {
    return new KafkaClientFactory(ClientSettings.of(broker.hosts()));
  }

  private static void send(Engine engine, String network, byte[]... events) {
    engine
        .sender()
        .submit(Stream.of(events).flatMap(json -> Submission.of(json, network).stream()).toList())
        .join();
  }

  private static NetworkView revised(Engine engine, String network, int revisions)
      throws InterruptedException {
    return engine
        .networks()
        .await(network, view -> view.books().revisions().size() >= revisions, TIMEOUT)
        .orElseThrow();
  }
}
