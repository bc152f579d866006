package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.desk.Clockwork;
import io.replan.core.plan.Plan;
import io.replan.engine.ShopFixture;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveJobResult;
import io.replan.engine.solving.SolveMessageChunk;
import io.replan.schemas.AlertMessage;
import io.replan.schemas.AvroCodec;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveRoundTripTest {
  private TopologyHarness harness;

  @BeforeEach
  void publishTheShop(@TempDir Path folder) {
    harness = new TopologyHarness(folder, Clockwork.WALL);
    harness.publish(ShopFixture.tables("shop"));
  }

  @AfterEach
  void close() {
    harness.close();
  }

  @Test
  void aDisruptionMovesPurchasesToTheOtherSupplier() {
    harness.solve(harness.nextJob());
    assertThat(purchases()).extracting(OrderMessage::getFrom).containsOnly("Mill");

    harness.send(Topic.DISRUPTION, "shop", ShopFixture.millCloses());
    harness.solve(harness.nextJob());
    assertThat(purchases()).extracting(OrderMessage::getFrom).contains("Backup");
    assertThat(plans()).extracting(PlanMessage::getRevision).containsExactly(1L, 2L);
  }

  @Test
  void aDisruptionDoesNotWaitForTheSolveThatItOvertakes() {
    SolveJob overtaken = harness.nextJob();
    harness.send(Topic.DISRUPTION, "shop", ShopFixture.millCloses());
    SolveJob next = harness.nextJob();
    harness.solve(overtaken);
    assertThat(plans()).isEmpty();
    harness.solve(next);
    assertThat(purchases()).extracting(OrderMessage::getFrom).containsOnly("Backup");
  }

  @Test
  void anOrderIsKeyedByItsIdAndIsACloudEvent() {
    harness.solve(harness.nextJob());

    var record = harness.output(Topic.PURCHASE_ORDERS).readRecord();
    var order = (OrderMessage) AvroCodec.standard().decode(record.value());
    assertThat(record.key()).isEqualTo(order.getId());
    assertThat(record.headers().headers("ce_id")).hasSize(1);
  }

  @Test
  void aRepeatedResultPublishesNothing() {
    SolveJob job = harness.nextJob();
    harness.solve(job);
    assertThat(purchases()).isNotEmpty();

    harness.solve(job);
    assertThat(purchases()).isEmpty();
    assertThat(plans()).hasSize(1);
  }

  @Test
  void aRequestThatGetsNoAnswerIsSentAgainAndThenFails() {
    SolveJob first = harness.nextJob();
    harness.pass(70);
    assertThat(harness.jobs()).isEmpty();
    harness.pass(11);
    assertThat(harness.jobs()).extracting(SolveJob::request).containsExactly(first.request());

    harness.pass(81);
    assertThat(alerts()).anySatisfy(alert -> assertThat(alert).contains("no solver worker"));
    harness.solve(first);
    assertThat(purchases()).isEmpty();
  }

  @Test
  void noWindowClosesUntilTheWaitingInputIsRead() {
    harness.setCaughtUp(false);
    harness.pass(600);
    assertThat(harness.jobs()).isEmpty();

    harness.setCaughtUp(true);
    harness.solve(harness.nextJob());
    assertThat(plans()).hasSize(1);
  }

  @Test
  void aResultThatOvertakesTheWaitingInputIsCheckedAgainstIt() {
    harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Bolt", -30));
    SolveJob job = harness.nextJob();
    harness.setCaughtUp(false);
    harness.solve(job);
    harness.pass(600);
    assertThat(plans()).isEmpty();
    assertThat(harness.jobs()).isEmpty();

    harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Bolt", 5000));
    harness.setCaughtUp(true);
    harness.pass(1);

    assertThat(plans()).extracting(PlanMessage::getSolved).containsExactly(true);
    assertThat(purchases()).isEmpty();
  }

  @Test
  void aSolverThatThrowsRaisesAnAlert() {
    harness.solve(
        harness.nextJob(),
        problem -> {
          throw new IllegalStateException("out of licences");
        });

    assertThat(alerts()).anySatisfy(alert -> assertThat(alert).contains("out of licences"));
    assertThat(plans()).extracting(PlanMessage::getSolved).containsExactly(false);
  }

  @Test
  void aResultThatMakesThePlannerThrowIsRolledBackAndOtherNetworksGoOn() {
    harness.solve(harness.nextJob(), problem -> new Plan(null, null, 0, 0, 0, 0));
    assertThat(plans())
        .extracting(PlanMessage::getRevision, PlanMessage::getSolved)
        .containsExactly(tuple(1L, false));

    harness.publish(ShopFixture.tables("other"));
    harness.solve(harness.nextJob());
    assertThat(purchases()).extracting(OrderMessage::getNetwork).containsOnly("other");
  }

  @Test
  void theChunksOfTwoWorkersMayInterleave() {
    long request = harness.nextJob().request().id();
    List<byte[]> slow =
        SolveMessageChunk.records(request, SolveJobResult.failed("slow".repeat(300_000)));
    List<byte[]> quick =
        SolveMessageChunk.records(request, SolveJobResult.failed("fast".repeat(300_000)));
    assertThat(quick).hasSize(3);

    for (int i = 0; i < quick.size(); i++) {
      assertThat(plans()).isEmpty();
      harness.answer("shop", quick.get(i));
      harness.answer("shop", slow.get(i));
    }
    assertThat(plans()).hasSize(1);
    assertThat(alerts())
        .anyMatch(alert -> alert.contains("fastfast"))
        .noneMatch(alert -> alert.contains("slow"));
  }

  private List<OrderMessage> purchases() {
    return harness.read(Topic.PURCHASE_ORDERS, OrderMessage.class);
  }

  private List<PlanMessage> plans() {
    return harness.read(Topic.PLANS, PlanMessage.class);
  }

  private List<String> alerts() {
    return harness.read(Topic.ALERTS, AlertMessage.class).stream()
        .map(AlertMessage::getMessage)
        .toList();
  }
}
