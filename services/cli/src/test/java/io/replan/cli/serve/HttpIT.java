package io.replan.cli.serve;

import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.ReplanProcess.json;
import static io.replan.cli.serve.ShopNetwork.API;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.ReplanProcess;
import io.replan.wire.MessageLimits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServiceExtension.class)
class HttpIT {
  private static final String EVENTS = API + "/events";

  private final ShopService shop;
  private final ReplanProcess replan;

  HttpIT(ShopService shop) {
    this.shop = shop;
    this.replan = shop.replan;
  }

  @Test
  void takesOneEventOrAnArrayAndCountsARepeatOnce() {
    assertThat(replan.post(EVENTS, washers("counted", 500)).statusCode()).isEqualTo(202);
    String adjustment = washers("adjusted", -20);
    var batch =
        replan.post(
            EVENTS, "[" + adjustment + "," + adjustment + "," + washers("adjusted", 3) + "]");

    assertThat(batch.statusCode()).isEqualTo(202);
    assertThat(json(batch).get("accepted").asInt()).isEqualTo(3);
    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(replan, "Washer") == 483);
  }

  @Test
  void showsTheNetworksAndTheirPlansOrdersAndAlerts() {
    assertThat(replan.get("/api/v1/networks").findValuesAsText("name")).containsExactly("shop");
    JsonNode plan = replan.get(API + "/plan");
    assertThat(plan.get("profit").asDouble()).isPositive();
    assertThat(plan.get("orders")).isNotEmpty();
    assertThat(replan.get(API + "/orders").findValuesAsText("type")).containsOnly("purchase");
    assertThat(replan.get(API + "/alerts").isArray()).isTrue();
    assertThat(replan.get(API + "/revisions").findValuesAsText("revision")).endsWith("1");
  }

  @Test
  void isLiveAndReady() {
    assertThat(replan.get("/q/health/live").findValuesAsText("name")).contains("engine-live");
    assertThat(replan.get("/q/health/ready").findValuesAsText("name")).contains("engine-ready");
  }

  @Test
  void everyErrorIsAProblemDocumentWithItsCause() {
    assertProblem(replan.send(replan.request("/api/v1/networks/shoe/status")), 404, "shoe");
    assertProblem(replan.send(replan.request(API + "/nothing")), 404, "/nothing");
    assertProblem(replan.send(replan.request(API + "/status").DELETE()), 405, "GET, HEAD");
    assertProblem(replan.send(replan.request(API + "/nothing").DELETE()), 404, "/nothing");
    assertProblem(
        replan.post("/api/v1/networks/shoe/events", washers("counted", 1).replace("shop", "shoe")),
        404,
        "shoe");
    assertProblem(
        replan.post(EVENTS, shop.event("inventory.counted", "'site':'Depot','item':'Washer'")),
        400,
        "quantity");
    assertProblem(replan.post(EVENTS, " ".repeat(MessageLimits.MAX_BATCH_BYTES + 1)), 413, "bytes");
  }

  @Test
  void everyRouteAnswersAWrongMethodWithTheRightOnes() {
    JsonNode paths = replan.get("/q/openapi?format=json").get("paths");
    assertThat(paths.size()).isGreaterThan(20);
    for (Map.Entry<String, JsonNode> route : paths.properties()) {
      String path = route.getKey().replace("{name}", "shop").replaceAll("\\{\\w+}", "1");
      Map<Boolean, List<String>> byTaken =
          Stream.of("GET", "POST", "PUT", "DELETE")
              .collect(
                  partitioningBy(method -> route.getValue().has(method.toLowerCase(Locale.ROOT))));
      for (String wrong : byTaken.getOrDefault(false, List.of())) {
        var answer = replan.send(replan.request(path).method(wrong, BodyPublishers.noBody()));
        assertProblem(answer, 405, wrong + " " + path);
        assertThat(answer.headers().firstValue("Allow").orElseThrow())
            .contains(byTaken.get(true))
            .doesNotContain(wrong);
      }
    }
  }

  @Test
  void aBrowserGetsItsErrorAsAPage() {
    var page = replan.send(replan.request("/networks/%3Cb%3Eshoe").header("Accept", "text/html"));

    assertThat(page.statusCode()).isEqualTo(404);
    assertThat(page.body()).contains("<h1>Not Found</h1>", "&lt;b&gt;shoe");
  }

  @Test
  void takesEventsWhateverTypeTheClientDeclares() {
    var asCurlDoes =
        replan.request(EVENTS).header("Content-Type", "application/x-www-form-urlencoded");

    assertThat(
            replan
                .send(asCurlDoes.POST(BodyPublishers.ofString(washers("counted", 77))))
                .statusCode())
        .isEqualTo(202);
    await().atMost(PATIENCE).until(() -> ShopNetwork.onHand(replan, "Washer") == 77);
  }

  @Test
  void takesRequestsFromItsOwnPageOnly() {
    assertThat(postFrom(replan.address().toString()).statusCode()).isEqualTo(202);
    assertProblem(postFrom("https://other.example"), 403, "Origin");
    assertProblem(postFrom("http://127.0.0.1:1"), 403, "Origin");
    assertProblem(postFrom("null"), 403, "Origin");
  }

  @Test
  void answersOnlyToALoopbackName() throws IOException {
    assertThat(statusLine("localhost:8080", API + "/status")).contains("200");
    assertThat(statusLine("other.example", API + "/status")).contains("403");
    assertThat(statusLine("127.0.0.1.other.example", "/q/metrics")).contains("403");
  }

  private String washers(String verb, int quantity) {
    return shop.event("inventory." + verb, "'site':'Depot','item':'Washer','quantity':" + quantity);
  }

  private HttpResponse<String> postFrom(String origin) {
    return replan.send(
        replan
            .request(EVENTS)
            .header("Origin", origin)
            .POST(BodyPublishers.ofString(washers("adjusted", 0))));
  }

  /** Over a bare socket, because Java's client does not let its caller set the Host header. */
  private String statusLine(String host, String path) throws IOException {
    try (var socket = new Socket(replan.address().getHost(), replan.address().getPort())) {
      socket
          .getOutputStream()
          .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(US_ASCII));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII))
          .readLine();
    }
  }

  private static void assertProblem(HttpResponse<String> response, int status, String cause) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(json(response).get("status").asInt()).isEqualTo(status);
    assertThat(json(response).get("detail").asText()).contains(cause);
  }
}
