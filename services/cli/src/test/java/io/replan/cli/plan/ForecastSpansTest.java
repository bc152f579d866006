package io.replan.cli.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import io.replan.core.network.Network;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.tables.NetworkReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastSpansTest {
  private static final Path CASES =
      Path.of(System.getProperty("replan.root"), "services/cli/src/test/resources/demand");

  @TempDir Path folder;

  @Test
  void calendarMonthsAreSharedAmongPeriodsOfThirtyDays() throws IOException {
    copy("calendar-months");

    assertThat(demand())
        .hasSize(6)
        .allSatisfy(period -> assertThat(period).isBetween(285.0, 325.0));
    // The plan ends on 29 June, a day short of six months.
    assertThat(demand().stream().mapToDouble(each -> each).sum()).isCloseTo(1790, within(1e-6));
    assertThat(CommandResult.of("check", folder).toString()).contains("forecast_bucket");
  }

  @Test
  void aMonthThatBeganBeforeThePlanIsOrderedFromToday() throws IOException {
    copy("monthly-forecast");

    CommandResult plan = CommandResult.of("plan", folder, "--json");

    assertThat(demand()).containsOnly(10.0);
    assertThat(plan.json().at("/orders/0/depart").asText()).isEqualTo("2027-01-04");
    assertThat(plan.err()).contains("a month apart", "forecast_bucket");
  }

  @Test
  void weeklyRowsAreSpreadWithAWarningThatTheSettingEnds() throws IOException {
    copy("weekly-forecast");
    CommandResult plan = CommandResult.of("plan", folder, "--json");

    assertThat(demand()).containsOnly(10.0);
    assertThat(plan.json().path("alerts")).isEmpty();
    assertThat(plan.err()).contains("7 days apart", "forecast_bucket");

    set("forecast_bucket,week");
    assertThat(demand()).containsOnly(10.0);
    assertThat(CommandResult.of("plan", folder).err()).doesNotContain("forecast_bucket");
  }

  @Test
  void theDayBucketKeepsEvenlySpacedRowsOnTheirDates() throws IOException {
    copy("weekly-forecast");
    set("forecast_bucket,day");

    assertThat(demand()).startsWith(70.0, 10.0);
  }

  @Test
  void daysThatNoSpanCoversKeepTheMean() throws IOException {
    copy("calendar-months");
    forecasts("Tea,2027-01-26,1000,10");

    assertThat(demand()).startsWith(25 * 10 + 500.0, 500 + 25 * 10.0, 300.0);
  }

  @Test
  void overlappingRowsAreRefused() throws IOException {
    copy("weekly-forecast");
    forecasts("Tea,2027-01-04,70,7\nTea,2027-01-10,70,7");

    assertThat(CommandResult.of("plan", folder).err()).contains("row 3", "runs until 2027-01-10");
  }

  @Test
  void aLoneRowBeforeTheStartIsNotDroppedSilently() throws IOException {
    copy("monthly-forecast");
    forecasts("Tea,2027-01-01,310,");

    assertThat(CommandResult.of("plan", folder).err())
        .contains("before the start", "forecast_bucket");
  }

  @Test
  void anOrderBesideItsForecastNamesTheSettingThatNetsThem() throws IOException {
    copy("order-off-forecast");
    Path events = CASES.resolve("order-off-forecast/events.jsonl");
    CommandResult apart = CommandResult.of("replay", folder, events);

    assertThat(apart.on("alerts", "message")).anyMatch(text -> text.contains("consume_days"));
    assertThat(bought(apart)).isEqualTo(200);

    set("consume_days,2");
    CommandResult netted = CommandResult.of("replay", folder, events);
    assertThat(bought(netted)).isEqualTo(100);
    assertThat(netted.out()).doesNotContain("consume_days");
  }

  private static double bought(CommandResult replay) throws IOException {
    Map<String, JsonNode> latest = new HashMap<>();
    replay.jsonLines().stream()
        .filter(line -> line.has("action"))
        .forEach(order -> latest.put(order.get("id").asText(), order));
    return latest.values().stream()
        .filter(order -> !order.get("action").asText().equals("cancel"))
        .mapToDouble(order -> order.get("quantity").asDouble())
        .sum();
  }

  private List<Double> demand() {
    Network network = NetworkReader.read(folder).network();
    var problem = new Problem(network, Snapshot.opening(network), PlanOptions.of(network));
    return problem.horizon().periods().stream()
        .map(t -> problem.demand().of(network.markets().get(0), t))
        .toList();
  }

  private void copy(String name) throws IOException {
    try (Stream<Path> files = Files.list(CASES.resolve(name).resolve("network"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private void set(String setting) throws IOException {
    Files.writeString(folder.resolve("settings.csv"), setting + "\n", StandardOpenOption.APPEND);
  }

  private void forecasts(String rows) throws IOException {
    Files.writeString(folder.resolve("forecasts.csv"), "item,date,quantity,days\n" + rows);
  }
}
