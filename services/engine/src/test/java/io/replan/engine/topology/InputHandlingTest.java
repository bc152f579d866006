package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.ClockMode;
import io.replan.engine.ShopFixture;
import io.replan.engine.solving.SolveJob;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.Topic;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputHandlingTest {
  @TempDir Path folder;

  @Test
  void anEventThatOvertakesItsNetworkCounts() {
    try (var bench = new TopologyHarness(folder, ClockMode.WALL)) {
      bench.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 3));
      bench.pass(2);
      bench.publish(ShopFixture.tables("shop"));

      assertThat(onHand(bench.nextJob(), "Washer")).isEqualTo(10);
      bench.pass(60);
      assertThat(bench.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
  }

  @Test
  void anEventForANewItemWaitsForMasterDataThatIsStillInTheBacklog() {
    try (var bench = new TopologyHarness(folder, ClockMode.WALL)) {
      bench.publish(ShopFixture.tables("shop"));
      bench.solve(bench.nextJob());
      bench.holdBacklog();
      bench.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Nut", 4));
      bench.pass(600);
      bench.publish(ShopFixture.tables("shop", "Nut"));
      bench.clearBacklog();

      assertThat(onHand(bench.nextJob(), "Nut")).isEqualTo(5);
      assertThat(bench.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
  }

  @Test
  void unusableRecordsBecomeDeadLettersAndTheRestFlowsOn() {
    try (var bench = new TopologyHarness(folder, ClockMode.WALL)) {
      bench.publish(ShopFixture.tables("shop"));
      byte[] garbage = "not an event".getBytes(UTF_8);
      bench.send(Topic.DEMAND, "shop", garbage);
      bench.send(Topic.DEMAND, "shop", null);
      bench.send(Topic.INVENTORY, null, ShopFixture.adjusted("Washer", 100));
      bench.send(Topic.INVENTORY, "x".repeat(5000), ShopFixture.adjusted("Washer", 100));
      bench.send(Topic.INVENTORY, "shop", new byte[3 << 20]);
      bench.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Anvil", 100));
      bench.send(Topic.INVENTORY, "shpo", ShopFixture.adjusted("Washer", 100));
      bench.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 1));

      assertThat(onHand(bench.nextJob(), "Washer")).isEqualTo(8);
      bench.pass(1);
      List<DeadLetter> letters = bench.read(Topic.DEAD_LETTERS, DeadLetter.class);
      assertThat(letters)
          .extracting(DeadLetter::getReason)
          .zipSatisfy(
              List.of(
                  "JSON",
                  "tombstone",
                  "no key",
                  "key is too long",
                  "too large",
                  "Anvil",
                  "no network \"shpo\""),
              (reason, cause) -> assertThat(reason).contains(cause));
      assertThat(letters.get(0).getValue()).isEqualTo(ByteBuffer.wrap(garbage));
      assertThat(letters.get(1).getSourceTopic()).isEqualTo("test.demand");
      assertThat(letters.get(1).getSourceOffset()).isEqualTo(1);
    }
  }

  @Test
  void aClockEventWaitsForTheEventsSentBeforeIt() {
    try (var bench = new TopologyHarness(folder, ClockMode.EVENTS)) {
      bench.publish(ShopFixture.tables("shop"));
      bench.holdBacklog();
      bench.send(Topic.CONTROL, "shop", ShopFixture.event("clock", ""));
      bench.pass(600);
      assertThat(bench.jobs()).isEmpty();

      bench.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 2));
      bench.clearBacklog();
      assertThat(onHand(bench.nextJob(), "Washer")).isEqualTo(9);
    }
  }

  @Test
  void anEventWritesAsLittleInALargeNetworkAsInASmallOne() {
    try (var bench = new TopologyHarness(folder, ClockMode.WALL)) {
      bench.publish(ShopFixture.tables("small"));
      bench.publish(
          ShopFixture.tables(
              "large", IntStream.range(0, 2000).mapToObj(i -> "P" + i).toArray(String[]::new)));
      bench.stateWrites();

      bench.send(Topic.INVENTORY, "small", ShopFixture.adjusted("Washer", 1));
      int small = bench.stateWrites();
      bench.send(Topic.INVENTORY, "large", ShopFixture.adjusted("Washer", 1));
      assertThat(bench.stateWrites()).isEqualTo(small).isBetween(1, 10);
    }
  }

  private static double onHand(SolveJob job, String item) {
    return ShopFixture.onHand(job.request().snapshot().stocks(), item);
  }
}
