package io.replan.engine.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.orders.Order;
import io.replan.core.plan.Snapshot;
import io.replan.engine.Engine;
import io.replan.engine.EngineSettings;
import io.replan.wire.Submission;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * A folder that release 0.1.0 wrote, and what its recorder and its tests have in common. The README
 * beside the archive lists the files. This class is also compiled against the release, so it may
 * use only the stable API.
 */
record ReleaseFixture(Path folder) {
  static final String NETWORK = "furniture";
  static final Duration TIMEOUT = Duration.ofSeconds(90);
  static final Path RESOURCES =
      Path.of(
          System.getProperty("replan.root"), "services/engine/src/test/resources/release-0.1.0");

  static final ObjectMapper JSON =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .build();

  static ReleaseFixture unpackInto(Path folder) throws IOException {
    try (var zip = new ZipInputStream(Files.newInputStream(RESOURCES.resolve("data.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
    return new ReleaseFixture(folder);
  }

  /** Starts the broker without its retention task, which would delete the ageing records. */
  EmbeddedBroker startBroker() throws IOException {
    int port;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    String never = Long.toString(Duration.ofDays(1).toMillis());
    return EmbeddedBroker.start(
        folder.resolve("broker"), port, Map.of("log.initial.task.delay.ms", never));
  }

  EngineSettings settings(EmbeddedBroker broker, String stateFolder) {
    return EngineSettings.of(broker.hosts(), folder.resolve(stateFolder))
        .withPartitions(1)
        .withClockwork(Clockwork.EVENTS);
  }

  JsonNode read(String file) throws IOException {
    return JSON.readTree(folder.resolve(file).toFile());
  }

  /** Lets the interrupted solve finish, sends the next events, and waits for their revision. */
  Books resume(Engine engine) throws IOException, InterruptedException {
    await(engine, books -> books.revisions().size() == 4);
    send(engine, Files.readAllLines(folder.resolve("next-events.jsonl")));
    return await(engine, books -> books.revisions().size() == 5);
  }

  static void send(Engine engine, List<String> events) {
    List<Submission> submissions = new ArrayList<>();
    events.forEach(event -> submissions.addAll(Submission.of(event.getBytes(UTF_8), NETWORK)));
    engine.sender().submit(submissions).join();
  }

  static Books await(Engine engine, Predicate<Books> condition) throws InterruptedException {
    return engine
        .networks()
        .await(NETWORK, view -> condition.test(view.books()), TIMEOUT)
        .orElseThrow(() -> new AssertionError("Timed out. The engine is " + engine.state()))
        .books();
  }

  /** Everything that the books show. */
  static JsonNode contents(Books books) {
    List<Order> orders = allOrders(books);
    Map<String, Object> contents = new LinkedHashMap<>();
    contents.put("stocks", books.stocks());
    contents.put("orders", orders);
    contents.put(
        "orderHistory", orders.stream().map(each -> books.orderBook().history(each.id())).toList());
    contents.put("alerts", books.alerts());
    contents.put("disruptions", books.disruptions());
    contents.put("freshness", books.freshness());
    contents.put("revisions", books.revisions());
    contents.put("latest", books.latest().orElseThrow());
    contents.put("previous", books.previous().orElseThrow());
    contents.put("solving", books.solving().orElseThrow());
    return JSON.valueToTree(contents);
  }

  /**
   * The part of the books that follows from events alone, and so must not change with the solver.
   *
   * @param before the books before the upgrade, whose orders are followed unless merely planned
   */
  static JsonNode outcome(Books before, Books after) {
    Map<String, String> firmOrders = new TreeMap<>();
    for (Order old : allOrders(before)) {
      if (old.decision() != null || old.status() != Order.Status.PLANNED) {
        Order order = after.order(old.id()).orElseThrow();
        firmOrders.put(old.id().value(), order.status().keyword() + " " + order.quantity());
      }
    }
    Snapshot snapshot = after.latest().orElseThrow().request().snapshot();
    return JSON.valueToTree(
        Map.of(
            "stocks", after.stocks(),
            "firmOrders", firmOrders,
            "underWay",
                snapshot.inbound().stream()
                    .filter(Snapshot.Inbound::underWay)
                    .sorted(Comparator.comparing(Snapshot.Inbound::id))
                    .toList(),
            "demand", snapshot.demand(),
            "disruptions", after.disruptions()));
  }

  /** The committed records of a topic, from its start. */
  static List<ConsumerRecord<String, byte[]>> records(EmbeddedBroker broker, String topic) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", broker.hosts(), "isolation.level", "read_committed");
    var partition = new TopicPartition(topic, 0);
    List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(partition));
      consumer.seekToBeginning(List.of(partition));
      long end = consumer.endOffsets(List.of(partition)).get(partition);
      while (consumer.position(partition) < end) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
    }
    return records;
  }

  /**
   * Where today's value lacks or contradicts something that the release recorded. Fields that were
   * added since are no difference.
   */
  static List<String> differences(String path, JsonNode recorded, JsonNode today) {
    List<String> found = new ArrayList<>();
    if (recorded.isObject() && today.isObject()) {
      for (Map.Entry<String, JsonNode> field : recorded.properties()) {
        String name = field.getKey();
        found.addAll(differences(path + "/" + name, field.getValue(), today.path(name)));
      }
    } else if (recorded.isArray() && today.isArray() && recorded.size() == today.size()) {
      for (int i = 0; i < recorded.size(); i++) {
        found.addAll(differences(path + "/" + i, recorded.get(i), today.get(i)));
      }
    } else if (!recorded.toString().equals(today.toString())) {
      found.add("%s was %s and is %s".formatted(path, recorded, today));
    }
    return found;
  }

  private static List<Order> allOrders(Books books) {
    return Stream.concat(books.orders().stream(), books.orderBook().ended().stream()).toList();
  }
}
