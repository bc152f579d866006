package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import io.replan.schemas.AlertMessage;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.DemandEvent;
import io.replan.schemas.InventoryEvent;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServiceExtension.class)
class KafkaIT {
  private final ShopService shop;
  private final ExternalKafkaClient client;

  KafkaIT(ShopService shop) {
    this.shop = shop;
    this.client = shop.client;
  }

  @Test
  void allFourKindsOfEventInAvroAndJsonReviseTheOrders() {
    assertThat(openBoltOrders()).isNotEmpty().allMatch(order -> order.getFrom().equals("Mill"));

    client.sendAvro(
        Topic.INVENTORY,
        InventoryEvent.newBuilder()
            .setId("count-1")
            .setNetwork("shop")
            .setTime(shop.later())
            .setType("inventory.counted")
            .setSite("Depot")
            .setItem("Bolt")
            .setQuantity(30.0)
            .build());
    client.sendAvro(
        Topic.DEMAND,
        DemandEvent.newBuilder()
            .setId("order-1")
            .setNetwork("shop")
            .setTime(shop.later())
            .setType("demand.order")
            .setOrder("SO-1")
            .setSite("Depot")
            .setItem("Bolt")
            .setDate(LocalDate.of(2027, 1, 12))
            .setQuantity(75.0)
            .build());
    client.sendJson(
        Topic.SHIPMENT,
        shop.event(
            "shipment.departed",
            "'shipment':'S-1','from':'Mill','to':'Depot','item':'Bolt','quantity':14,'arrival':'2027-01-07'"));
    client.sendJson(
        Topic.DISRUPTION,
        shop.event(
            "disruption.reported",
            "'disruption':'fire','site':'Mill','item':'Bolt','start':'2027-01-04','capacity':0"));
    client.sendJson(Topic.CONTROL, shop.event("clock", ""));

    // The count lasts to 6 January, and the shipment covers the 7th and 4 of the 8th.
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThat(openBoltOrders())
                    .allMatch(order -> order.getFrom().equals("Backup"))
                    .extracting(
                        order -> order.getArrive().getDayOfMonth(), OrderMessage::getQuantity)
                    .contains(tuple(8, 6.0), tuple(9, 10.0), tuple(12, 75.0))
                    .doesNotContain(tuple(7, 10.0)));
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> {
              assertThat(client.committed(Topic.ALERTS, AlertMessage.class))
                  .extracting(AlertMessage::getKind)
                  .contains("disruption");
              assertThat(client.committed(Topic.PLANS, PlanMessage.class))
                  .hasSizeGreaterThan(1)
                  .allMatch(PlanMessage::getSolved);
            });
  }

  @Test
  void unusableEventsBecomeDeadLettersAndTheRestFlowsOn() {
    String unknownSite =
        shop.event("inventory.counted", "'site':'Atlantis','item':'Washer','quantity':1");
    client.sendJson(Topic.INVENTORY, "not an event");
    client.sendJson(Topic.INVENTORY, unknownSite);
    client.sendJson(Topic.INVENTORY, countOfWashers(41));

    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(shop.replan, "Washer") == 41);
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> {
              List<DeadLetter> deadLetters = client.committed(Topic.DEAD_LETTERS, DeadLetter.class);
              assertThat(deadLetters)
                  .extracting(letter -> UTF_8.decode(letter.getValue()).toString())
                  .containsExactly("not an event", unknownSite);
              assertThat(deadLetters.get(1).getReason()).contains("Atlantis");
            });
  }

  @Test
  void kcatChangesTheStatusWithAJsonEvent() throws Exception {
    Process kcat = kcat("-P", "-b", shop.replan.kafka(), "-t", "replan.inventory", "-k", "shop");
    try (var input = kcat.getOutputStream()) {
      input.write((countOfWashers(123) + "\n").getBytes(UTF_8));
    }

    String said = new String(kcat.getErrorStream().readAllBytes(), UTF_8);
    assertThat(kcat.waitFor()).as(said).isZero();
    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(shop.replan, "Washer") == 123);
  }

  private static Process kcat(String... args) {
    try {
      return new ProcessBuilder(Stream.concat(Stream.of("kcat"), Stream.of(args)).toList()).start();
    } catch (IOException absent) {
      String why = "Skipped the outside client's test, because kcat is not installed.";
      System.err.println(why);
      return abort(why);
    }
  }

  private String countOfWashers(int quantity) {
    return shop.event("inventory.counted", "'site':'Depot','item':'Washer','quantity':" + quantity);
  }

  private List<OrderMessage> openBoltOrders() {
    Map<String, OrderMessage> latest = new HashMap<>();
    client.purchaseOrders().forEach(order -> latest.put(order.getId(), order));
    return latest.values().stream()
        .filter(order -> order.getItem().equals("Bolt") && !order.getStatus().equals("cancelled"))
        .toList();
  }
}
