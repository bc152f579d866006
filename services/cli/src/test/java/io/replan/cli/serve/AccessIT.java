package io.replan.cli.serve;

import static io.replan.cli.serve.AuthenticatedShopService.ERP;
import static io.replan.cli.serve.AuthenticatedShopService.PAGES;
import static io.replan.cli.serve.AuthenticatedShopService.PAT;
import static io.replan.cli.serve.AuthenticatedShopService.VAL;
import static io.replan.cli.serve.ShopNetwork.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.ReplanProcess;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServiceExtension.class)
class AccessIT {
  private final AuthenticatedShopService shop;
  private final ReplanProcess replan;

  AccessIT(AuthenticatedShopService shop) {
    this.shop = shop;
    this.replan = shop.replan;
  }

  /** The routes come from the API's own description, so that a new one cannot be forgotten. */
  @Test
  void everyRouteRefusesTheWrongRole() {
    JsonNode paths = replan.get("/q/openapi?format=json").get("paths");
    assertThat(paths.size()).isGreaterThan(20);
    for (Map.Entry<String, JsonNode> route : paths.properties()) {
      String path = route.getKey().replace("{name}", "shop").replaceAll("\\{\\w+}", "1");
      for (Map.Entry<String, JsonNode> operation : route.getValue().properties()) {
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        String call = method + " " + path;
        assertThat(status(method, path, "")).as(call).isEqualTo(401);
        assertThat(status(method, path, VAL) == 403)
            .as("viewer: " + call)
            .isEqualTo(!method.equals("GET"));
        assertThat(status(method, path, ERP) == 403)
            .as("producer: " + call)
            .isEqualTo(!path.endsWith("/events"));
        assertThat(status(method, path, PAT)).as("planner: " + call).isNotIn(401, 403, 500);
      }
    }
  }

  @Test
  void pagesAndMetricsAreForViewersAndProbesForAll() {
    for (String page :
        List.of(
            "",
            "/network",
            "/stocks",
            "/stock?site=Depot&item=Bolt",
            "/orders",
            "/revisions",
            "/revisions/1",
            "/data")) {
      assertThat(status("GET", PAGES + page, VAL)).as(page).isEqualTo(200);
      assertThat(status("GET", PAGES + page, ERP)).as(page).isEqualTo(403);
    }
    assertThat(status("GET", PAGES + "/order?id=1", ERP)).isEqualTo(403);
    assertThat(status("GET", "/", ERP)).isEqualTo(403);
    assertThat(status("GET", PAGES + "/what-if", VAL)).isEqualTo(403);
    assertThat(status("POST", PAGES + "/what-if", VAL)).isEqualTo(403);
    assertThat(status("POST", "/review", VAL)).isEqualTo(403);
    assertThat(status("GET", "/q/metrics", ERP)).isEqualTo(403);
    assertThat(status("GET", "/q/metrics", VAL)).isEqualTo(200);
    assertThat(status("GET", "/q/health/ready", "")).isEqualTo(200);
  }

  @Test
  void aTokenServesAsItsOwnersPasswordOnly() {
    assertThat(signingIn("val:" + VAL)).isEqualTo(200);
    assertThat(signingIn("pat:" + VAL)).isEqualTo(401);
    assertThat(status("GET", API, "a-token-that-nobody-has")).isEqualTo(401);
  }

  @Test
  void theProviderGivesRolesAndSignsBrowsersIn() throws Exception {
    assertThat(status("GET", API, shop.issuer.token("kim", "viewer", "replan"))).isEqualTo(200);
    assertThat(status("POST", API + "/revisions", shop.issuer.token("kim", "viewer", "replan")))
        .isEqualTo(403);
    assertThat(status("GET", API, shop.issuer.token("kim", "viewer", "payroll"))).isEqualTo(401);
    assertThat(
            replan.send(replan.request(PAGES, "")).headers().firstValue("Location").orElseThrow())
        .startsWith(shop.issuer.address() + "/sign-in");
  }

  @Test
  void nobodyDecidesInAnothersName() {
    String approval =
        ShopNetwork.event(Instant.now(), "order.approved", "'order':'PO-1','by':'val'");
    for (String token : List.of(ERP, PAT)) {
      assertThat(
              replan
                  .send(
                      replan
                          .request(API + "/events", token)
                          .POST(BodyPublishers.ofString(approval)))
                  .statusCode())
          .isEqualTo(403);
    }
  }

  @Test
  void nobodyPausesRetiresOrReplansInAnothersName() {
    for (String type :
        List.of("replan.requested", "network.paused", "network.resumed", "network.retired")) {
      assertThat(
              replan
                  .post(API + "/events", ShopNetwork.event(Instant.now(), type, "'by':'val'"))
                  .statusCode())
          .as(type)
          .isEqualTo(403);
    }
    for (String by : List.of("'by':'pat'", "")) {
      assertThat(
              replan
                  .post(API + "/events", ShopNetwork.event(Instant.now(), "network.resumed", by))
                  .statusCode())
          .as(by)
          .isEqualTo(202);
    }
  }

  private int signingIn(String pair) {
    String basic = "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    return replan.send(replan.request(API, "").header("Authorization", basic)).statusCode();
  }

  private int status(String method, String path, String token) {
    var request = replan.request(path, token).header("Content-Type", "application/json");
    return replan.send(request.method(method, BodyPublishers.noBody())).statusCode();
  }
}
