package io.replan.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.CommandResult;
import io.replan.cli.ConsoleLogging;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import io.replan.wire.OutgoingRecord;
import io.replan.wire.OutputMessageFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class KafkaCommandsIT {
  private static final Path TWO_DC = CommandResult.example("two-dc");
  private static final Path EVENTS = CommandResult.example("two-dc-events.jsonl");
  private static final String CLOCK = "{\"id\":\"c1\",\"time\":\"2027-01-04\",\"type\":\"clock\"}";

  @TempDir static Path folder;
  private static SecuredBroker broker;

  private String prefix;

  @BeforeAll
  static void start() throws Exception {
    ConsoleLogging.quiet();
    broker = SecuredBroker.start(folder);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void sentEventsAreOnTheirTopics() throws Exception {
    createTopics("sent");

    assertThat(run("send", EVENTS)).isEqualTo(new CommandResult(0, "Sent 8 events.\n", ""));
    CommandResult tail = run("tail", "shipment", "sent.control");
    assertThat(tail.on("shipment", "id")).containsExactly("receipt-1", "delay-1");
    assertThat(tail.on("control", "id")).containsExactly("clock-1", "clock-2", "clock-3");
    assertThat(run("tail", "control", "--limit", 2).jsonLines()).hasSize(2);
    assertThat(run("tail", "control", "--network", "other").out()).isEmpty();
  }

  @Test
  void aBadLineIsNamedAndTheRestIsSent() throws Exception {
    createTopics("mixed");
    Path file =
        write(CLOCK + "\n\n" + CLOCK.replace("clock", "clokc") + "\n" + CLOCK.replace("c1", "c2"));

    CommandResult send = run("send", file, "--network", "shop");

    assertThat(send.status()).isEqualTo(2);
    assertThat(send.err()).contains("line 3: field \"type\"", "Did you mean \"clock\"?");
    assertThat(run("tail", "control").on("control", "id")).containsExactly("c1", "c2");
    assertThat(run("send", file).err()).contains("give --network");
  }

  @Test
  void aFollowerSeesMasterDataAsItIsPublished() throws Exception {
    createTopics("published");
    var follower =
        CompletableFuture.supplyAsync(() -> run("tail", "control", "--follow", "--limit", 1));

    assertThat(run("publish", TWO_DC).out()).isEqualTo("Published two-dc.\n");
    assertThat(follower.get().jsonLines().get(0).get("tables").findValuesAsText("name"))
        .contains("sites", "lanes");
  }

  @Test
  void aDeadLetterIsSentAgainAsTailPrintsIt() throws Exception {
    createTopics("again");
    commit(
        true,
        OutputMessageFactory.deadLetter(
            "again.control",
            0,
            0,
            "shop".getBytes(UTF_8),
            CLOCK.getBytes(UTF_8),
            "no such network.",
            Instant.EPOCH));

    assertThat(run("send", write(run("tail", "dead-letters").out())).status()).isZero();
    assertThat(run("tail", "control", "--network", "shop").on("control", "id"))
        .containsExactly("c1");
  }

  @Test
  void neitherTailNorTheExampleConsumerShowsWhatWasRolledBack() throws Exception {
    createTopics("replan");
    commit(false, release("rolled-back"));
    commit(true, release("kept"));
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-XX:TieredStopAtLevel=1",
                Path.of(System.getProperty("replan.root"), "schemas/examples/PrintReleases.java")
                    .toString(),
                broker.openHosts())
            .redirectError(folder.resolve("example.log").toFile())
            .start();
    try {
      assertThat(example.inputReader(UTF_8).readLine()).isEqualTo("kept: 5.0 of Tea to Shop");
    } finally {
      example.destroyForcibly().waitFor();
    }
    assertThat(run("tail", "transfers").on("transfers", "id")).containsExactly("kept");
  }

  @Test
  void theCommandsWorkOverTlsWithAPassword() throws Exception {
    createTopics("guarded");
    Path settings = write(broker.clientProperties(SecuredBroker.PASSWORD));

    assertThat(
            CommandResult.of("send", EVENTS, "--kafka-config", settings, "--topic-prefix", prefix)
                .status())
        .isZero();
    assertThat(
            CommandResult.of("tail", "demand", "--kafka-config", settings, "--topic-prefix", prefix)
                .on("demand", "id"))
        .containsExactly("order-1");
  }

  @Test
  void aWrongPasswordIsReportedAndNotShown() throws Exception {
    CommandResult tail =
        CommandResult.of(
            "tail", "plans", "--kafka-config", write(broker.clientProperties("mistaken")));

    assertThat(tail.status()).isEqualTo(1);
    assertThat(tail.err()).contains("Authentication failed").doesNotContain("mistaken");
  }

  @Test
  void aWrongPrefixOrTopicIsExplained() {
    prefix = "absent";

    assertThat(run("send", EVENTS).err()).contains("lacks the topics under \"absent\"");
    assertThat(run("tail", "alert"))
        .satisfies(
            tail -> assertThat(tail.err()).contains("Did you mean \"alerts\"?"),
            tail -> assertThat(tail.status()).isEqualTo(2));
  }

  private void createTopics(String name) throws Exception {
    prefix = name;
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.openHosts()))) {
      admin
          .createTopics(
              Stream.of(Topic.values())
                  .map(topic -> new NewTopic(topic.under(name), 2, (short) 1))
                  .toList())
          .all()
          .get();
    }
  }

  private void commit(boolean kept, OutgoingRecord message) throws Exception {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", broker.openHosts(), "transactional.id", prefix);
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      producer
          .send(
              new ProducerRecord<>(
                  message.topic().under(prefix), 0, message.key(), message.bytes()))
          .get();
      if (kept) {
        producer.commitTransaction();
      } else {
        producer.abortTransaction();
      }
      // This returns only once the transaction's marker is in the log.
      try (var successor =
          new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
        successor.initTransactions();
      }
    }
  }

  private static OutgoingRecord release(String id) {
    return new OutgoingRecord(
        Topic.TRANSFERS,
        id,
        OrderMessage.newBuilder()
            .setNetwork("shop")
            .setRevision(1)
            .setId(id)
            .setVersion(1)
            .setAction("release")
            .setStatus("released")
            .setType("transfer")
            .setFrom("Hub")
            .setTo("Shop")
            .setItem("Tea")
            .setQuantity(5)
            .setDepart(LocalDate.EPOCH)
            .setArrive(LocalDate.EPOCH)
            .build());
  }

  private CommandResult run(Object... arguments) {
    return CommandResult.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of("--kafka", broker.openHosts(), "--topic-prefix", prefix))
            .toArray());
  }

  private static Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text);
  }
}
