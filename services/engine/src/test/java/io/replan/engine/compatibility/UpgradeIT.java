package io.replan.engine.compatibility;

import static io.replan.engine.compatibility.ReleaseFixture.differences;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.optimizer.Optimizer;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's engine with the data, the consumers and the embedding program of release 0.1.0. */
@Timeout(240)
class UpgradeIT {
  private static final Path ROOT = Path.of(System.getProperty("replan.root"));

  @TempDir Path folder;

  /** With the release's state folder RocksDB is reopened; with a new one Kafka restores it. */
  @ParameterizedTest
  @ValueSource(strings = {"state", "new-state"})
  void theStateOpensWholeAndWorkGoesOn(String stateFolder) throws Exception {
    var fixture = ReleaseFixture.unpackInto(folder);
    var inspected = new CompletableFuture<Void>();
    Solver afterInspection =
        problem -> {
          inspected.join();
          return new Optimizer().solve(problem);
        };
    try (var broker = fixture.startBroker();
        var engine = Engine.start(fixture.settings(broker, stateFolder), afterInspection)) {
      Books before = ReleaseFixture.await(engine, books -> true);
      inspected.complete(null);
      assertThat(differences("", fixture.read("contents.json"), ReleaseFixture.contents(before)))
          .isEmpty();

      Books after = fixture.resume(engine);

      assertThat(
              differences("", fixture.read("outcome.json"), ReleaseFixture.outcome(before, after)))
          .isEmpty();
      // Master data is sent as Avro, so the control topic gets a record from today's sender too.
      engine.sender().publish(engine.networks().find("furniture").orElseThrow().tables()).join();
      checkTopics(readWithTheReleasedJar(broker));
    }
  }

  @Test
  void theManualsProgramCompilesAndPrintsOrders() throws Exception {
    Path output = folder.resolve("output.txt");
    try (var broker = EmbeddedBroker.start(folder.resolve("broker"))) {
      Process program =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  "--source",
                  "17",
                  ReleaseFixture.RESOURCES.resolve("EmbeddedProgram.java.txt").toString(),
                  broker.hosts(),
                  ROOT.resolve("examples/two-dc").toString())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        assertThat(program.waitFor(3, TimeUnit.MINUTES)).as("The program has ended").isTrue();
      } finally {
        program.destroyForcibly();
      }
      assertThat(program.exitValue()).as(Files.readString(output)).isZero();
      assertThat(output).content().contains("Order[id=two-dc-");
    }
  }

  /** Both versions wrote these topics. Together they must read as the work of one. */
  private static void checkTopics(Map<Topic, List<GenericRecord>> messages) {
    assertThat(messages.get(Topic.PLANS))
        .extracting(plan -> plan.get("revision") + " " + plan.get("solved"))
        .containsExactly("1 true", "2 true", "3 true", "4 true", "5 true");
    assertThat(messages.get(Topic.DEAD_LETTERS)).as("Only the recorded dead letter").hasSize(1);
    assertThat(messages.get(Topic.CONTROL)).hasSize(2);
    for (Topic topic :
        List.of(Topic.PURCHASE_ORDERS, Topic.TRANSFERS, Topic.PRODUCTION_ORDERS, Topic.ALERTS)) {
      assertThat(messages.get(topic))
          .as("New messages on " + topic)
          .anyMatch(message -> (long) message.get("revision") > 3);
    }
    Topic.ORDERS.stream()
        .flatMap(topic -> messages.get(topic).stream())
        .collect(groupingBy(order -> order.get("id")))
        .forEach(
            (id, history) -> {
              assertThat(history.stream().map(order -> order.get("version")).toList())
                  .as("The versions of " + id)
                  .isEqualTo(IntStream.rangeClosed(1, history.size()).boxed().toList());
              assertThat(history)
                  .filteredOn(order -> order.get("action").equals("release"))
                  .as("The releases of " + id)
                  .hasSizeLessThan(2);
            });
  }

  private static Map<Topic, List<GenericRecord>> readWithTheReleasedJar(EmbeddedBroker broker)
      throws IOException, ReflectiveOperationException {
    URL jar = ROOT.resolve("schemas/src/test/resources/replan-schemas-0.1.0.jar").toUri().toURL();
    try (var released =
        new URLClassLoader(new URL[] {jar}, UpgradeIT.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.startsWith("io.replan.") && findLoadedClass(name) == null
                ? findClass(name)
                : super.loadClass(name, resolve);
          }
        }) {
      var deserializer =
          (Deserializer<?>)
              released
                  .loadClass("io.replan.schemas.MessageDeserializer")
                  .getConstructor()
                  .newInstance();
      Map<Topic, List<GenericRecord>> messages = new EnumMap<>(Topic.class);
      for (Object known : released.loadClass("io.replan.schemas.Topic").getEnumConstants()) {
        Topic topic = Topic.valueOf(known.toString());
        List<GenericRecord> read = new ArrayList<>();
        for (var record : ReleaseFixture.records(broker, topic.under(Topic.DEFAULT_PREFIX))) {
          // The fixture's own events are JSON, which no version of the deserializer reads.
          if (!Topic.INPUTS.contains(topic) || record.value()[0] != '{') {
            read.add((GenericRecord) deserializer.deserialize(record.topic(), record.value()));
          }
        }
        messages.put(topic, read);
      }
      return messages;
    }
  }
}
