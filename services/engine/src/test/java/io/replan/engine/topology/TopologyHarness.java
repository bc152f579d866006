package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Clockwork;
import io.replan.core.plan.Solver;
import io.replan.engine.ShopFixture;
import io.replan.engine.cluster.TopicNames;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.engine.solving.SolveRunner;
import io.replan.engine.state.StateCodec;
import io.replan.optimizer.Optimizer;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.Topic;
import io.replan.tables.Tables;
import io.replan.wire.MasterDataChunking;
import io.replan.wire.WireFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.Stores;

/** The topology on a test driver. The test plays the worker, and says when the backlog clears. */
final class TopologyHarness implements AutoCloseable {
  private static final TopicNames NAMES = new TopicNames("test");

  private final TopologyTestDriver driver;
  private final Map<String, Integer> stored = new HashMap<>();
  private boolean caughtUp = true;
  private CompletableFuture<Boolean> backlog = CompletableFuture.completedFuture(true);

  TopologyHarness(Path folder, Clockwork clockwork) {
    this(folder, clockwork, WireFormat.standard(NAMES.prefix()));
  }

  TopologyHarness(Path folder, Clockwork clockwork, WireFormat format) {
    var properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    // Otherwise the driver writes a checkpoint after each record.
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    var shared = new TopologyContext(NAMES, format, clockwork, () -> backlog, () -> caughtUp);
    // The driver would flush RocksDB after each record.
    var history = Stores.inMemoryKeyValueStore(TopicNames.HISTORY_STORE);
    driver =
        new TopologyTestDriver(
            TopologyFactory.topology(shared, history), properties, ShopFixture.OPENING);
  }

  void publish(Tables tables) {
    MasterDataChunking.messages(
            tables.name(), UUID.randomUUID().toString(), ShopFixture.OPENING, tables)
        .forEach(part -> send(Topic.CONTROL, tables.name(), part.bytes()));
  }

  void send(Topic topic, String key, byte[] value) {
    pipe(NAMES.of(topic), key, value);
  }

  void holdBacklog() {
    backlog = new CompletableFuture<>();
  }

  void clearBacklog() {
    backlog.complete(true);
  }

  void setCaughtUp(boolean caughtUp) {
    this.caughtUp = caughtUp;
  }

  void pass(long seconds) {
    driver.advanceWallClockTime(Duration.ofSeconds(seconds));
  }

  /** The jobs sent since the last call. */
  List<SolveJob> jobs() {
    List<SolveJob> jobs = new ArrayList<>();
    List<SolveMessageChunk> chunks = new ArrayList<>();
    for (byte[] value : output(NAMES.solveRequests()).readValuesToList()) {
      assertThat(value.length).isLessThan(1 << 20);
      chunks.add(StateCodec.decode(value, SolveMessageChunk.class));
      if (chunks.size() == chunks.get(0).count()) {
        jobs.add(SolveMessageChunk.assemble(chunks, SolveJob.class));
        chunks.clear();
      }
    }
    return jobs;
  }

  /** Lets a window close, and gives its one job. */
  SolveJob nextJob() {
    pass(10);
    List<SolveJob> jobs = jobs();
    assertThat(jobs).hasSize(1);
    return jobs.get(0);
  }

  void solve(SolveJob job) {
    solve(job, new Optimizer());
  }

  void solve(SolveJob job, Solver solver) {
    String network = job.edition().tables().name();
    new SolveRunner(solver).answer(network, job).forEach(chunk -> answer(network, chunk));
  }

  void answer(String network, byte[] chunk) {
    pipe(NAMES.solveResults(), network, chunk);
  }

  /** The messages published on a topic since the last call. */
  <M> List<M> read(Topic topic, Class<M> type) {
    return output(topic).readValuesToList().stream()
        .map(AvroCodec.standard()::decode)
        .map(type::cast)
        .toList();
  }

  TestOutputTopic<String, byte[]> output(Topic topic) {
    return output(NAMES.of(topic));
  }

  /** How many state entries have been written since the last call. */
  int stateWrites() {
    var writes =
        driver.producedTopicNames().stream()
            .filter(topic -> topic.matches(".*-(state|history)-changelog"))
            .flatMap(topic -> output(topic).readKeyValuesToList().stream())
            .toList();
    writes.forEach(
        write ->
            stored.put(
                write.key, write.value == null ? 0 : write.key.length() + write.value.length));
    return writes.size();
  }

  /** The size of the changelog's keys and values, once it is compacted. */
  long stateBytes() {
    stateWrites();
    return stored.values().stream().mapToLong(Integer::longValue).sum();
  }

  @Override
  public void close() {
    driver.close();
  }

  private TestOutputTopic<String, byte[]> output(String topic) {
    return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer());
  }

  private void pipe(String topic, String key, byte[] value) {
    driver
        .createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value);
  }
}
