package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.ReplanProcess.json;
import static io.replan.cli.serve.ShopNetwork.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import io.replan.cli.ReplanProcess;
import io.replan.schemas.Topic;
import io.replan.tables.SpreadsheetWriter;
import io.replan.tables.files.Export;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Other tests share the service, so each export changes only the washers, which nothing sells. */
@ExtendWith(SharedServiceExtension.class)
class ReconcileIT {
  private final ShopService shop;
  private final ReplanProcess replan;

  @TempDir Path folder;

  ReconcileIT(ShopService shop) {
    this.shop = shop;
    this.replan = shop.replan;
  }

  @Test
  void theCommandListsTheDifferencesAndRemovesThem() throws IOException {
    Path export = folder.resolve("shop");
    SpreadsheetWriter.write(List.of(stocks(61)), export);
    Files.writeString(
        export.resolve("orders.csv"),
        "reference,from,to,item,quantity,arrival\n4500017,Mill,Depot,Washer,9,2027-01-08\n");
    Instant asOf = shop.later();
    Path list = folder.resolve("differences.csv");

    CommandResult listed = reconcile(export, "--as-of", asOf, "--out", list);
    assertThat(listed.status()).as(listed.err()).isZero();
    assertThat(listed.out())
        .contains(
            "Washer at Depot: ERP 61", "orders, row 2: 4500017", "--apply would send 2 events");
    assertThat(list).content().contains("4500017");
    assertThat(reconcile(export, "--as-of", asOf, "--apply").out()).contains("Sent 2 events");

    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(reconcile(export, "--as-of", asOf, "--json").json().get("differences"))
                    .isEmpty());
    assertThat(ShopNetwork.onHand(replan, "Washer")).isEqualTo(61);
    assertThat(reconcile(export, "--network", "shoq").err()).contains("Did you mean \"shop\"?");
    shop.client.sendJson(Topic.SHIPMENT, shop.event("shipment.cancelled", "'order':'4500017'"));
  }

  @Test
  void theRouteTakesAWorkbook() throws IOException {
    Path workbook = folder.resolve("export.xlsx");
    SpreadsheetWriter.write(List.of(stocks(62)), workbook);
    String asOf = "?asOf=" + shop.later();

    JsonNode listed = json(post(asOf, workbook));
    assertThat(listed.get("differences").findValuesAsText("item")).containsExactly("Washer");
    assertThat(listed.get("sent").asInt()).isZero();
    assertThat(json(post(asOf + "&apply=true", workbook)).get("sent").asInt()).isEqualTo(1);

    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(replan, "Washer") == 62);
    assertThat(json(post(asOf, workbook)).get("differences")).isEmpty();
    assertThat(post("?asOf=2030-01-01", workbook).body()).contains("400", "is in the future");
    assertThat(replan.post(API + "/reconcile", "{}").statusCode()).isEqualTo(400);
  }

  private Export stocks(double washers) {
    return Export.of(
        "stocks",
        List.of("site", "item", "on_hand"),
        replan
            .get(API + "/status")
            .get("stocks")
            .valueStream()
            .map(
                stock -> {
                  String item = stock.get("item").asText();
                  return List.<Object>of(
                      stock.get("site").asText(),
                      item,
                      item.equals("Washer") ? washers : stock.get("onHand").asDouble());
                })
            .toList());
  }

  private CommandResult reconcile(Object... arguments) {
    return CommandResult.of(
        Stream.concat(Stream.of("reconcile", "--kafka", replan.kafka()), Stream.of(arguments))
            .toArray());
  }

  private HttpResponse<String> post(String query, Path workbook) throws IOException {
    return replan.send(
        replan.request(API + "/reconcile" + query).POST(BodyPublishers.ofFile(workbook)));
  }
}
