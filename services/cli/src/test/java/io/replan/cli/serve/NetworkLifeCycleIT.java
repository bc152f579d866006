package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.serve.ShopNetwork.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.replan.cli.CommandResult;
import io.replan.cli.ReplanProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One service, from go-live through a patch and a restart to the network's retirement. */
class NetworkLifeCycleIT {
  private static final String PAGES = "/networks/shop";

  @TempDir Path folder;

  @Test
  void aNetworkIsPatchedPausedAndRetired() throws IOException {
    Path tables = ShopNetwork.write(folder, "period_days,7", "revision_minutes,0.01");
    Files.writeString(
        tables.resolve("orders.csv"),
        "reference,from,to,item,quantity,arrival\n45/1,Mill,Depot,Washer,30,"
            + LocalDate.now(ZoneOffset.UTC).plusDays(20));
    try (var replan = ReplanProcess.serving(folder, "serve", "--network", tables.toString())) {
      await().atMost(PATIENCE).until(() -> ShopNetwork.revision(replan) > 0);
      ordersAreFoundByReference(replan);
      theErpsOrderOutlivesItsItem(replan);
    }

    ShopNetwork.write(folder, "period_days,7", "currency,EUR");
    try (var replan = ReplanProcess.serving(folder, "serve", "--network", tables.toString())) {
      assertThat(replan.errors())
          .contains("was not published, because that could undo the patches");
      assertThat(replan.get(API).get("items").asInt()).isEqualTo(3);

      changeMode(replan, "network.paused", "paused");
      assertThat(text(replan, PAGES + "/orders")).contains("This network is paused");
      aRetiredNetworkLeavesTheListsButAnswers(replan);
      changeMode(replan, "network.resumed", "running");
      assertThat(replan.get("/api/v1/networks")).hasSize(1);
      assertThat(text(replan, PAGES)).doesNotContain("This network is");
    }
  }

  private static void ordersAreFoundByReference(ReplanProcess replan) {
    String id = replan.get(API + "/orders?q=bolt").get(0).get("id").asText();
    send(replan, "shipment.confirmed", "'order':'" + id + "','reference':'<b>77'");

    await().atMost(PATIENCE).until(() -> !replan.get(API + "/orders?q=%3Cb%3E77").isEmpty());
    assertThat(replan.get(API + "/orders/%3Cb%3E77").get("id").asText()).isEqualTo(id);
    for (String page : List.of("/orders", "/order?id=%3Cb%3E77")) {
      assertThat(text(replan, PAGES + page)).contains(id, "&lt;b&gt;77").doesNotContain("<b>");
    }
  }

  private void theErpsOrderOutlivesItsItem(ReplanProcess replan) throws IOException {
    assertThat(text(replan, PAGES + "/order?id=45%2F1")).contains("item=Washer");
    Path patch = Files.writeString(folder.resolve("items.csv"), "action,item\ndrop,Washer");
    long revision = ShopNetwork.revision(replan);

    assertThat(
            CommandResult.of(
                    "publish", "--patch", patch, "--network", "shop", "--kafka", replan.kafka())
                .status())
        .isZero();

    await()
        .atMost(PATIENCE)
        .until(
            () ->
                replan.get(API).get("items").asInt() == 3
                    && ShopNetwork.revision(replan) > revision);
    assertThat(replan.get(API + "/orders/45%2F1").get("status").asText()).isEqualTo("confirmed");
    assertThat(text(replan, PAGES + "/order?id=45%2F1"))
        .contains("Washer at Depot")
        .doesNotContain("item=Washer", "value=\"approved\"", "value=\"pinned\"");
    assertThat(text(replan, PAGES + "/orders?q=washer"))
        .contains("ordered in the ERP")
        .doesNotContain("item=Washer", "Tick 45/1");
    assertEveryPageAnswers(replan);
  }

  private static void aRetiredNetworkLeavesTheListsButAnswers(ReplanProcess replan) {
    await().atMost(PATIENCE).until(() -> text(replan, "/q/metrics").contains("network=\"shop\""));

    changeMode(replan, "network.retired", "retired");

    assertThat(replan.get("/api/v1/networks")).isEmpty();
    assertThat(text(replan, "/")).contains("A retired network is not listed");
    await().atMost(PATIENCE).until(() -> !text(replan, "/q/metrics").contains("network=\"shop\""));
    assertThat(replan.get(API + "/orders").findValuesAsText("id")).contains("45/1");
    assertThat(replan.get(API + "/overview").hasNonNull("plan")).isFalse();
    assertThat(replan.get(API + "/flows").findValues("planned"))
        .anyMatch(units -> units.asDouble() >= 30);
    assertThat(replan.send(replan.request(API + "/plan")).body()).contains("404", "is retired");
    assertThat(text(replan, PAGES))
        .contains("This network is retired")
        .doesNotContain("Projected", "None yet", "Nothing needs you", "Replan now");
    assertEveryPageAnswers(replan);
  }

  private static void assertEveryPageAnswers(ReplanProcess replan) {
    for (String page :
        List.of(
            "",
            "/network",
            "/stocks",
            "/orders",
            "/revisions",
            "/revisions/1",
            "/what-if",
            "/data")) {
      assertThat(text(replan, PAGES + page)).contains("<h1>");
    }
  }

  private static void changeMode(ReplanProcess replan, String type, String mode) {
    send(replan, type, "");
    await().atMost(PATIENCE).until(() -> replan.get(API).get("mode").asText().equals(mode));
  }

  private static void send(ReplanProcess replan, String type, String fields) {
    assertThat(
            replan
                .post(API + "/events", ShopNetwork.event(Instant.now(), type, fields))
                .statusCode())
        .isEqualTo(202);
  }

  private static String text(ReplanProcess replan, String path) {
    var response = replan.send(replan.request(path));
    assertThat(response.statusCode()).as("GET %s: %s", path, response.body()).isEqualTo(200);
    return response.body();
  }
}
