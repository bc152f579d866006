package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.serve.ShopNetwork.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.ReplanProcess;
import io.replan.schemas.ControlEvent;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default way to run: the embedded broker, the wall clock, and tables without a start. */
class RestartIT {
  @TempDir Path folder;

  @Test
  void aRestartKeepsStatusAndOrdersAndPublishesNothingTwice() throws IOException {
    String tables = ShopNetwork.write(folder, "period_days,7").toString();
    String sale;
    JsonNode status;
    JsonNode orders;
    List<OrderMessage> published;

    try (var replan = ReplanProcess.serving(folder, "serve", "--network", tables)) {
      await().atMost(PATIENCE).until(() -> ShopNetwork.revision(replan) == 1);
      sale =
          ShopNetwork.event(
              Instant.now(), "inventory.adjusted", "'site':'Depot','item':'Bolt','quantity':-45");
      replan.post(API + "/events", sale);
      await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(replan, "Bolt") == 5);
      reviseAfterAFireAt("Mill", replan, 2);
      status = replan.get(API + "/status");
      orders = replan.get(API + "/orders");
      try (var client = new ExternalKafkaClient(replan.kafka())) {
        published = client.purchaseOrders();
      }
      assertThat(published).extracting(OrderMessage::getAction).contains("release");

      assertThat(replan.interrupt()).isIn(130, 143);
      assertThat(replan.errors()).containsPattern("INFO +SolveReport: .*stopped because .* relax ");
      assertThat(replan.errors().lines().filter(line -> !line.contains(" SolveReport: ")))
          .as("an otherwise quiet log")
          .satisfiesExactly(
              line ->
                  assertThat(line)
                      .contains("leaves out OrderMessage.reference", "add --schema-version"),
              line -> assertThat(line).startsWith("Kafka is at"));
    }

    try (var replan = ReplanProcess.serving(folder, "serve", "--network", tables);
        var client = new ExternalKafkaClient(replan.kafka())) {
      assertThat(replan.get(API + "/status")).isEqualTo(status);
      assertThat(replan.get(API + "/orders")).isEqualTo(orders);

      // The next revision is proof that the service has done all that the restart made it do.
      replan.post(API + "/events", sale);
      reviseAfterAFireAt("Backup", replan, 3);

      assertThat(ShopNetwork.onHand(replan, "Bolt")).isEqualTo(5);
      assertThat(client.committed(Topic.PLANS, PlanMessage.class))
          .extracting(PlanMessage::getRevision)
          .containsExactly(1L, 2L, 3L);
      assertThat(client.committed(Topic.CONTROL, ControlEvent.class))
          .extracting(ControlEvent::getType)
          .containsOnlyOnce("network.published");
      List<OrderMessage> all = client.purchaseOrders();
      assertThat(all)
          .filteredOn(order -> order.getRevision() < 3)
          .containsExactlyInAnyOrderElementsOf(published);
      assertThat(all)
          .extracting(OrderMessage::getId, OrderMessage::getVersion)
          .doesNotHaveDuplicates();
      assertThat(all)
          .filteredOn(order -> order.getAction().equals("release"))
          .extracting(OrderMessage::getId)
          .doesNotHaveDuplicates();
    }
  }

  private static void reviseAfterAFireAt(String site, ReplanProcess replan, long revision) {
    Instant now = Instant.now();
    String fields =
        "'disruption':'fire-%1$s','site':'%1$s','start':'%2$s'"
            .formatted(site, LocalDate.ofInstant(now, ZoneOffset.UTC));
    assertThat(
            replan
                .post(API + "/events", ShopNetwork.event(now, "disruption.reported", fields))
                .statusCode())
        .isEqualTo(202);
    await().atMost(PATIENCE).until(() -> ShopNetwork.revision(replan) >= revision);
  }
}
