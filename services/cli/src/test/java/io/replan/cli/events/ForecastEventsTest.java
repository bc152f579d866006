package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shop without stock or lead time, which therefore buys each day's demand on that day. */
class ForecastEventsTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;

  private final List<String> events = new ArrayList<>();

  @BeforeEach
  void shop() throws IOException {
    settings("");
    table("sites", "site,kind\nVendor,supplier\nShop,warehouse");
    table("items", "item\nTea");
    table("supplies", "site,item,unit_cost\nVendor,Tea,2");
    table("lanes", "from,to,lead_days\nVendor,Shop,0");
    table("stocks", "site,item,holding_cost\nShop,Tea,0.5");
    table("markets", "site,item,price\nShop,Tea,9");
  }

  @Test
  void aMonthUnderWayOutlivesItsDateAndADayCanBeCorrected() throws IOException {
    send(4, "forecast", 1, 310, ",'days':31");
    send(4, "forecast", 9, 50, "");

    assertThat(boughtOn(8, 8, 9, 10)).containsExactly(10.0, 50.0, 10.0);

    send(8, "forecast", 1, 310, ",'days':31");
    assertThat(boughtOn(8, 9)).containsExactly(10.0);
  }

  @Test
  void theSettingSpreadsEventsAsItDoesRows() throws IOException {
    settings("forecast_bucket,week");
    send(4, "forecast", 6, 140, "");

    assertThat(boughtOn(4, 5, 6, 12, 13)).containsExactly(0.0, 20.0, 20.0, 0.0);
  }

  @Test
  void anEventForTheDateOfAWeeklyRowReplacesTheWholeWeek() throws IOException {
    table(
        "forecasts", "item,date,quantity\nTea,2027-01-04,70\nTea,2027-01-11,70\nTea,2027-01-18,70");
    send(4, "forecast", 11, 140, "");

    assertThat(boughtOn(4, 10, 11, 17)).containsExactly(10.0, 20.0, 20.0);
  }

  @Test
  void anOrderConsumesBackwardThenForwardWithinTheWindow() throws IOException {
    settings("consume_days,1");
    send(4, "forecast", 1, 310, ",'days':31");
    send(4, "order", 8, 25, ",'order':'A'");

    assertThat(boughtOn(4, 6, 7, 8, 9, 10)).containsExactly(10.0, 0.0, 25.0, 5.0, 10.0);
  }

  @Test
  void aForecastStaysConsumedAfterTheEarlyOrderHasBeenServed() throws IOException {
    settings("consume_days,3");
    send(4, "forecast", 11, 100, "");
    send(4, "order", 8, 70, ",'order':'A'");
    send(8, "fulfilled", 8, 70, ",'order':'A'");

    assertThat(boughtOn(10, 11)).containsExactly(30.0);
  }

  private void send(int day, String type, int date, double quantity, String more) {
    events.add(
        "{'id':'e%s','time':'2027-01-%02dT08:00:00Z','type':'demand.%s','site':'Shop','item':'Tea','date':'2027-01-%02d','quantity':%s%s}"
            .formatted(events.size(), day, type, date, quantity, more));
  }

  /** What the last plan of a day in January buys for some days. */
  private List<Double> boughtOn(int today, Integer... days) throws IOException {
    List<String> lines = new ArrayList<>(events);
    lines.add("{'id':'now','type':'clock','time':'2027-01-%02dT12:00:00Z'}".formatted(today));
    Path file =
        Files.write(
            elsewhere.resolve("events.jsonl"),
            lines.stream().map(line -> line.replace('\'', '"')).toList());
    CommandResult replay = CommandResult.of("replay", folder, file);
    assertThat(replay.on("dead-letters", "reason")).isEmpty();
    Map<String, JsonNode> latest = new HashMap<>();
    replay.jsonLines().stream()
        .filter(line -> line.has("action"))
        .forEach(order -> latest.put(order.get("id").asText(), order));
    return Stream.of(days)
        .map(
            day ->
                latest.values().stream()
                    .filter(order -> !order.get("action").asText().equals("cancel"))
                    .filter(
                        order -> order.get("depart").asText().equals("2027-01-%02d".formatted(day)))
                    .mapToDouble(order -> order.get("quantity").asDouble())
                    .sum())
        .toList();
  }

  private void settings(String more) throws IOException {
    table(
        "settings",
        "setting,value\nstart,2027-01-04\nhorizon,14\nchange_cost,0\nobjective,accounting\n"
            + more);
  }

  private void table(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".csv"), text);
  }
}
