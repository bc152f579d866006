package io.replan.cli.demo;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.ReplanProcess;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  private static final String NETWORK = "/api/v1/networks/three-echelon";

  @TempDir Path folder;

  @Test
  void theTwinCarriesOutOrdersMeetsTroubleAndLeavesNothingBehind() throws IOException {
    try (ReplanProcess demo = ReplanProcess.serving(folder, "demo", "--day-seconds", "0")) {
      ordersAreRevisedAfterTheFirstDisruption(demo);
      theTwinAppliesAUsersDisruption(demo);
      assertThat(demo.get(NETWORK + "/orders").findValuesAsText("status"))
          .contains("planned", "in-transit");
      assertThat(demo.get(NETWORK + "/alerts").findValuesAsText("kind"))
          .contains("disruption")
          .doesNotContain("negative-stock", "unmatched-receipt", "solver-failed");

      assertThat(demo.interrupt()).isIn(130, 143);

      assertThat(demo.errors()).doesNotContain("Exception", "ERROR", "schema version");
      assertThat(folder.resolve("data")).isEmptyDirectory();
      int kafkaPort = URI.create("kafka://" + demo.kafka()).getPort();
      for (int port : List.of(demo.address().getPort(), kafkaPort)) {
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
            .isInstanceOf(ConnectException.class);
      }
    }
  }

  private static void ordersAreRevisedAfterTheFirstDisruption(ReplanProcess demo) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(demo.errors())
                    .containsPattern(
                        "A fire stops the plant F\\d.*\\n.* [1-9]\\d* revised.*\\n.*(cancelled|was .*, now)"));
  }

  /**
   * The twin serves customers regardless of the plan, so the stock stays only if it applies the
   * disruption.
   */
  private static void theTwinAppliesAUsersDisruption(ReplanProcess demo) {
    String storm =
        """
        {"id": "storm-1", "time": "%s", "type": "disruption.reported",
         "disruption": "storm", "site": "WH1", "start": "2020-01-01", "capacity": 0}
        """
            .formatted(Instant.now());
    assertThat(demo.post(NETWORK + "/events", storm).statusCode()).isEqualTo(202);
    await()
        .atMost(PATIENCE)
        .until(() -> demo.errors().contains("at WH1 was reported from outside"));

    JsonNode before = statusAfter(demo, 2);
    JsonNode after = statusAfter(demo, 2);

    assertThat(onHand(after)).isNotEmpty();
    onHand(after)
        .forEach(
            (item, units) ->
                assertThat(units).as(item).isGreaterThanOrEqualTo(onHand(before).get(item)));
  }

  private static JsonNode statusAfter(ReplanProcess demo, int revisions) {
    long until = demo.get(NETWORK + "/status").path("revision").asLong() + revisions;
    return await()
        .atMost(PATIENCE)
        .until(
            () -> demo.get(NETWORK + "/status"),
            status -> status.path("revision").asLong() >= until);
  }

  private static Map<String, Double> onHand(JsonNode status) {
    Map<String, Double> stocks = new HashMap<>();
    for (JsonNode stock : status.path("stocks")) {
      if (stock.path("site").asText().equals("WH1")) {
        stocks.put(stock.path("item").asText(), stock.path("onHand").asDouble());
      }
    }
    return stocks;
  }
}
