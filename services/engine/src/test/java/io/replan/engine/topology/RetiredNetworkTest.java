package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.desk.Clockwork;
import io.replan.engine.ShopFixture;
import io.replan.engine.solving.SolveJob;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetiredNetworkTest {
  @TempDir Path folder;

  @Test
  void itCancelsWhatWasNotReleasedAndFollowsTheRestWithoutASolver() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Bolt", -30));
      harness.solve(harness.nextJob());
      List<OrderMessage> first = orders(harness);
      List<String> released =
          first.stream().filter(OrderMessage::getReleased).map(OrderMessage::getId).toList();
      List<String> planned =
          first.stream().filter(order -> !order.getReleased()).map(OrderMessage::getId).toList();
      assertThat(List.of(released, planned)).noneMatch(List::isEmpty);

      changeMode(harness, "retired", 1);
      harness.pass(10);
      assertThat(orders(harness))
          .allMatch(order -> order.getAction().equals("cancel"))
          .extracting(OrderMessage::getId)
          .containsExactlyInAnyOrderElementsOf(planned);

      harness.send(
          Topic.SHIPMENT,
          "shop",
          ShopFixture.event(
              "shipment.received",
              "'order':'%s','quantity':3,'final':true".formatted(released.get(0))));
      harness.pass(3600);
      assertThat(orders(harness))
          .extracting(OrderMessage::getId, OrderMessage::getAction)
          .containsExactly(tuple(released.get(0), "close"));

      harness.pass(2 * 86_400);
      assertThat(harness.read(Topic.PLANS, PlanMessage.class))
          .extracting(PlanMessage::getSolved)
          .containsExactly(true, false, false);
      assertThat(harness.jobs()).isEmpty();

      changeMode(harness, "resumed", 2);
      harness.solve(harness.nextJob());
      assertThat(orders(harness)).extracting(OrderMessage::getAction).contains("release");
    }
  }

  @Test
  void aSolveThatWasUnderWayReleasesNothing() {
    try (var harness = new TopologyHarness(folder, Clockwork.WALL)) {
      harness.publish(ShopFixture.tables("shop"));
      harness.send(Topic.INVENTORY, "shop", ShopFixture.adjusted("Bolt", -30));
      SolveJob job = harness.nextJob();

      changeMode(harness, "retired", 1);
      harness.solve(job);
      harness.pass(600);

      assertThat(orders(harness)).isEmpty();
      assertThat(harness.jobs()).isEmpty();
      assertThat(harness.read(Topic.PLANS, PlanMessage.class))
          .isNotEmpty()
          .noneMatch(PlanMessage::getSolved);
    }
  }

  private static void changeMode(TopologyHarness harness, String verb, int second) {
    harness.send(
        Topic.CONTROL,
        "shop",
        ShopFixture.event(ShopFixture.OPENING.plusSeconds(second), "network." + verb, ""));
  }

  private static List<OrderMessage> orders(TopologyHarness harness) {
    return harness.read(Topic.PURCHASE_ORDERS, OrderMessage.class);
  }
}
