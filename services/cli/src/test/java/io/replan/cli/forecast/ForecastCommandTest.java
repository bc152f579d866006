package io.replan.cli.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandTest {
  private static final LocalDate START = LocalDate.of(2027, 1, 4);

  @Test
  void anItemLaunchedSixDaysAgoIsOrderedLikeAnOldOne(@TempDir Path folder) throws IOException {
    teaShop(folder, "");

    JsonNode orders = CommandResult.of("plan", folder, "--json").json().get("orders");

    assertThat(List.of("Tea", "Mate"))
        .allSatisfy(
            item ->
                assertThat(orders)
                    .filteredOn(order -> order.get("item").asText().equals(item))
                    .isNotEmpty()
                    .first()
                    .satisfies(
                        order ->
                            assertThat(order.get("quantity").asDouble())
                                .isCloseTo(10, within(1.0))));
  }

  @Test
  void rowsFromTheStartOnDoNotReachTheForecast(@TempDir Path folder) throws IOException {
    teaShop(folder, "");
    JsonNode before = CommandResult.of("forecast", folder, "--json").json();
    teaShop(folder, "Tea,2027-01-04,90\nTea,2027-01-05,90\n");

    assertThat(CommandResult.of("forecast", folder, "--json").json()).isEqualTo(before);
    assertThat(before.at("/markets/1/forecasts/0/quantity").asDouble()).isCloseTo(10, within(1e-6));
  }

  @Test
  void itWritesTablesAndAReport(@TempDir Path folder) {
    CommandResult result =
        CommandResult.of(
            "forecast",
            CommandResult.example("kitchen-supplies"),
            "--out",
            folder,
            "--report",
            folder.resolve("f.html"));

    assertThat(result.out()).contains("Naive", "gloves");
    assertThat(folder.resolve("forecasts.csv")).content().contains("Chicago,gloves,2027-01-04,");
    assertThat(folder.resolve("accuracy.csv")).content().contains("naive_error");
    assertThat(folder.resolve("f.html")).content().contains("The largest markets");
  }

  @Test
  void aNetworkWithoutHistoryIsRefused() {
    CommandResult result = CommandResult.of("forecast", CommandResult.example("furniture"));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("nothing to forecast from");
  }

  private static void teaShop(Path folder, String moreHistory) throws IOException {
    var history = new StringBuilder("item,date,quantity\n" + moreHistory);
    for (int back = 1; back <= 60; back++) {
      history.append("Tea,").append(START.minusDays(back)).append(",10\n");
      if (back <= 6) {
        history.append("Mate,").append(START.minusDays(back)).append(",10\n");
      }
    }
    Files.writeString(folder.resolve("history.csv"), history);
    Files.writeString(
        folder.resolve("settings.csv"), "setting,value\nstart," + START + "\nhorizon,14");
    Files.writeString(folder.resolve("items.csv"), "item\nTea\nMate");
    Files.writeString(folder.resolve("sites.csv"), "site,kind\nVendor,supplier\nShop,warehouse");
    Files.writeString(
        folder.resolve("supplies.csv"), "site,item,unit_cost\nVendor,Tea,2\nVendor,Mate,2");
    Files.writeString(folder.resolve("lanes.csv"), "from,to,lead_days\nVendor,Shop,3");
    Files.writeString(
        folder.resolve("markets.csv"),
        "site,item,price,shortage_cost\nShop,Tea,9,3\nShop,Mate,9,3");
    Files.writeString(
        folder.resolve("stocks.csv"),
        "site,item,on_hand,holding_cost\nShop,Tea,30,0.02\nShop,Mate,30,0.02");
  }
}
