package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.ReplanProcess.json;
import static io.replan.cli.serve.AuthenticatedShopService.PAGES;
import static io.replan.cli.serve.ShopNetwork.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.replan.cli.ReplanProcess;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServiceExtension.class)
class DashboardPagesIT {
  private final AuthenticatedShopService shop;
  private final ReplanProcess replan;

  DashboardPagesIT(AuthenticatedShopService shop) {
    this.shop = shop;
    this.replan = shop.replan;
  }

  @Test
  void ordersAreSearchedSortedAndPaged() {
    List<String> all = replan.get(API + "/orders?q=bolt&sort=-arrive").findValuesAsText("id");
    var first = replan.send(replan.request(API + "/orders?q=bolt&sort=-arrive&limit=2"));
    String next = first.headers().firstValue("Link").orElseThrow().replaceAll("<(.*)>.*", "$1");

    assertThat(first.headers().firstValueAsLong("X-Total-Count")).hasValue(all.size());
    assertThat(json(first).findValuesAsText("id")).isEqualTo(all.subList(0, 2));
    assertThat(replan.get(next).findValuesAsText("id")).isEqualTo(all.subList(2, 4));
    assertThat(json(first).findValuesAsText("item")).containsOnly("Bolt");
    assertThat(json(first).findValuesAsText("arrive"))
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void buyingLessForTheTimeAfterTheHorizonIsNoGain() {
    LocalDate after =
        LocalDate.parse(replan.get(API + "/overview").at("/plan/until").asText()).plusDays(1);
    String slump = "{\"disruptions\":[{\"demandFactor\":0,\"start\":\"" + after + "\"}]}";

    Map<String, Double> change =
        json(replan.post(API + "/what-if", slump))
            .get("measures")
            .valueStream()
            .collect(
                toMap(
                    measure -> measure.get("name").asText(),
                    measure ->
                        measure.get("scenario").asDouble() - measure.get("live").asDouble()));

    assertThat(change.get("profit")).isPositive();
    assertThat(change.get("profit-with-closing-stock"))
        .isCloseTo(0, within(change.getOrDefault("profit", 0.0) / 2));
    assertThat(change.get("objective")).isNegative();
  }

  @Test
  void aMistakeIsNamed() {
    assertThat(text(API + "/orders?sort=colour")).contains("400", "colour", "quantity");
    assertThat(text(API + "/orders?limit=-1")).contains("400", "limit");
    assertThat(text(API + "/projection?site=Depott&item=Bolt")).contains("400", "Did you mean");
    assertThat(replan.post(API + "/disruptions", "{\"site\":\"Mill\",\"end\":\"soon\"}").body())
        .contains("400", "end");
    assertThat(replan.post(API + "/disruptions", "{\"site\":\"Mill\",\"delay\":3}").body())
        .contains("400", "delay");
    assertThat(replan.post(API + "/disruptions", "{\"from\":\"Depot\",\"to\":\"Mill\"}").body())
        .contains("no lane");
    assertThat(replan.post(API + "/decisions", "{").body()).contains("400", "JSON");
  }

  @Test
  void markupStaysTextOnEveryPageThatShowsIt() {
    String order = replan.get(API + "/orders?q=nut").get(0).get("id").asText();
    for (String page :
        List.of(
            "/orders",
            "/order?id=" + order,
            "/stocks",
            "/stock?site=Depot&item=" + URLEncoder.encode(ShopNetwork.MARKUP, UTF_8),
            "/revisions/1",
            "/what-if",
            "/data")) {
      assertThat(text(PAGES + page))
          .as(page)
          .contains("&lt;b&gt;Nut&lt;/b&gt;")
          .doesNotContain("<b>");
    }
  }

  @Test
  void aFormulaStaysTextInExports() throws Exception {
    assertThat(text(API + "/orders.csv")).contains(",'=1+1,").doesNotContain(",=1+1");

    InputStream file =
        HttpClient.newHttpClient()
            .send(
                replan.request(API + "/orders.xlsx").version(HttpClient.Version.HTTP_1_1).build(),
                BodyHandlers.ofInputStream())
            .body();
    try (var workbook = new ReadableWorkbook(file)) {
      assertThat(workbook.getFirstSheet().read().stream().map(row -> row.getCell(5)))
          .allMatch(cell -> cell.getType() == CellType.STRING)
          .extracting(Cell::asString)
          .contains(ShopNetwork.FORMULA, ShopNetwork.MARKUP);
    }
  }

  @Test
  void aDeadLetterIsMendedAndSentAgain() {
    String event =
        ShopNetwork.event(
            Instant.now(), "inventory.counted", "'site':'Depott','item':'Washer','quantity':9");
    shop.client.sendJson(Topic.INVENTORY, event);
    JsonNode letter =
        await()
            .atMost(PATIENCE)
            .until(() -> replan.get(API + "/dead-letters"), deadLetters -> !deadLetters.isEmpty())
            .get(0);
    assertThat(letter.get("reason").asText()).contains("Depott");
    assertThat(text(PAGES + "/data")).contains("Depott");

    String resend = API + "/dead-letters/" + letter.get("id").asText() + "/resend";
    assertThat(replan.post(resend, "{}").statusCode()).isEqualTo(202);
    replan.post(
        resend,
        JsonNodeFactory.instance
            .objectNode()
            .put("value", event.replace("Depott", "Depot"))
            .toString());

    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(replan, "Washer") == 9);
  }

  @Test
  void theGrafanaDashboardAndTheAlertRulesUseOnlyMetricsThatExist() throws IOException {
    replan.post(
        API + "/events",
        ShopNetwork.event(
            Instant.now(), "inventory.adjusted", "'site':'Depot','item':'Washer','quantity':0"));
    for (String file : List.of("grafana-dashboard.json", "prometheus-rules.yml")) {
      List<String> used =
          Pattern.compile("replan_\\w+")
              .matcher(Files.readString(ReplanProcess.ROOT.resolve("monitoring").resolve(file)))
              .results()
              .map(MatchResult::group)
              .toList();
      assertThat(used).isNotEmpty();
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(text("/q/metrics").lines().map(line -> line.replaceAll("[{ ].*", "")))
                      .containsAll(used));
    }
  }

  private String text(String path) {
    return replan.send(replan.request(path)).body();
  }
}
