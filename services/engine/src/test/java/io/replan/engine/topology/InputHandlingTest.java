package io.replan.engine.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Clockwork;
import io.replan.core.network.Market;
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
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 3));
      harness.pass(2);
      harness.publish(ShopFixture.tables("shop"));

      assertThat(onHand(harness.nextJob(), "Washer")).isEqualTo(10);
      harness.pass(60);
      assertThat(harness.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
  }

  @Test
  void anEventForANewItemWaitsForMasterDataThatIsStillInTheBacklog() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.solve(harness.nextJob());
      harness.holdBacklog();
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Nut", 4));
      harness.pass(600);
      harness.publish(ShopFixture.tables("shop", "Nut"));
      harness.clearBacklog();

      assertThat(onHand(harness.nextJob(), "Nut")).isEqualTo(5);
      assertThat(harness.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
  }

  @Test
  void unusableRecordsBecomeDeadLettersAndTheRestFlowsOn() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("shop"));
      byte[] garbage = "not an event".getBytes(UTF_8);
      harness.send(Topic.DEMAND, "shop", garbage);
      harness.send(Topic.DEMAND, "shop", null);
      harness.send(Topic.INVENTORY, null, ShopFixture.adjusted("Washer", 100));
      harness.send(Topic.INVENTORY, "x".repeat(5000), ShopFixture.adjusted("Washer", 100));
      harness.send(Topic.INVENTORY, "shop", new byte[3 << 20]);
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Anvil", 100));
      harness.send(Topic.INVENTORY, "shpo", ShopFixture.adjusted("Washer", 100));
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 1));

      assertThat(onHand(harness.nextJob(), "Washer")).isEqualTo(8);
      harness.pass(1);
      List<DeadLetter> letters = harness.read(Topic.DEAD_LETTERS, DeadLetter.class);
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
    try (var harness = new TopologyHarness(folder, Clockwork.EVENTS)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.holdBacklog();
      harness.send(Topic.CONTROL, "shop", ShopFixture.event("clock", ""));
      harness.pass(600);
      assertThat(harness.jobs()).isEmpty();

      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Washer", 2));
      harness.clearBacklog();
      assertThat(onHand(harness.nextJob(), "Washer")).isEqualTo(9);
    }
  }

  @Test
  void anEventWritesAsLittleInALargeNetworkAsInASmallOne() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("small"));
      harness.publish(
          ShopFixture.tables(
              "large", IntStream.range(0, 2000).mapToObj(i -> "P" + i).toArray(String[]::new)));
      harness.stateWrites();

      harness.send(Topic.INVENTORY, "small", ShopFixture.adjusted("Washer", 1));
      int small = harness.stateWrites();
      harness.send(Topic.INVENTORY, "large", ShopFixture.adjusted("Washer", 1));
      assertThat(harness.stateWrites()).isEqualTo(small).isBetween(1, 10);
    }
  }

  @Test
  void aPatchThatOvertakesItsNetworkWaitsAndAppliesOnce() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      byte[] patch =
          ShopFixture.event(
              "network.published",
              "'patch':true,'tables':{'items':[{'item':'Nut'}],'stocks':[{'site':'Depot','item':'Nut','on_hand':1}],'markets':[{'action':'scale','item':'Bolt','price':2}]}");
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Nut", 4));
      harness.send(Topic.CONTROL, "shop", patch);
      harness.send(Topic.CONTROL, "shpo", patch);
      harness.pass(2);
      harness.publish(ShopFixture.tables("shop"));
      harness.send(Topic.CONTROL, "shop", patch);

      SolveJob job = harness.nextJob();
      assertThat(onHand(job, "Nut")).isEqualTo(5);
      assertThat(job.edition().tables().network().markets())
          .extracting(Market::price)
          .containsExactly(40.0);
      harness.pass(1);
      assertThat(harness.read(Topic.DEAD_LETTERS, DeadLetter.class))
          .singleElement()
          .extracting(DeadLetter::getReason)
          .asString()
          .contains("no network \"shpo\"");
    }
  }

  @Test
  void aPatchWithOneBadRowChangesNothing() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.send(
          Topic.CONTROL,
          "shop",
          ShopFixture.event(
              "network.published",
              "'patch':true,'tables':{'items':[{'item':'Nut'}],'stocks':[{'site':'Depot','item':'Nutt'}]}"));

      assertThat(harness.nextJob().edition().tables()).isEqualTo(ShopFixture.tables("shop"));
      assertThat(harness.read(Topic.DEAD_LETTERS, DeadLetter.class))
          .singleElement()
          .extracting(DeadLetter::getReason)
          .asString()
          .startsWith("stocks, row 2, column \"item\"");
    }
  }

  private static double onHand(SolveJob job, String item) {
    return ShopFixture.onHand(job.request().snapshot().stocks(), item);
  }
}
