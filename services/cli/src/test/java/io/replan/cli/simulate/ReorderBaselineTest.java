package io.replan.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReorderBaselineTest {
  private static final Path MONDAYS_ONLY =
      Path.of(
          System.getProperty("replan.root"),
          "services/cli/src/test/resources/demand/baseline-ignores-order-days/network");

  @TempDir Path folder;

  @Test
  void theBaselineOrdersEnoughToLastUntilTheNextOrderDay() throws IOException {
    JsonNode baseline =
        simulate(MONDAYS_ONLY, "--policy reorder-point --periods 84 --runs 2").at("/policies/0");

    assertThat(baseline.path("fillRate").asDouble()).isGreaterThan(0.95);
  }

  @Test
  void aStatedRuleOrdersAtItsReorderPointUpToItsLevel() throws IOException {
    shop("100,250");
    String flags = "--policy reorder-point --runs 1 --blind --periods ";

    // Ten are sold a day, so the fourth morning is the first with 100 in stock.
    assertThat(closingUnits(simulate(folder, flags + 3))).isEqualTo(100);
    assertThat(closingUnits(simulate(folder, flags + 4))).isEqualTo(250 - 10);
  }

  @Test
  void aLevelBelowTheReorderPointIsRefused() throws IOException {
    shop("100,50");

    assertThat(CommandResult.of("simulate", folder).err())
        .contains("order_up_to", "is below the reorder_point");
  }

  @Test
  void theHeadlineDoesNotPunishThePolicyThatEndsWithStock() throws IOException {
    shop("120,1000");

    JsonNode result = simulate(folder, "--runs 2 --periods 4");

    JsonNode baseline = result.at("/policies/1");
    assertThat(baseline.path("profitPlusStock").asDouble())
        .isCloseTo(
            baseline.path("profit").asDouble() + baseline.path("closingStockValue").asDouble(),
            within(1e-6));
    assertThat(result.at("/differences/0/profit").asDouble()).isGreaterThan(5000);
    assertThat(result.at("/gains/0/profitPlusStock").asDouble(-1)).isBetween(0.0, 50.0);
  }

  private static double closingUnits(JsonNode result) {
    return result.at("/policies/0/closingStockValue").asDouble() / 10;
  }

  private void shop(String levels) throws IOException {
    for (String table : List.of("items", "sites", "supplies", "lanes", "settings")) {
      Files.copy(MONDAYS_ONLY.resolve(table + ".csv"), folder.resolve(table + ".csv"));
    }
    Files.writeString(folder.resolve("markets.csv"), "site,item,price,mean\nDC,A,14,10");
    Files.writeString(
        folder.resolve("stocks.csv"),
        "site,item,on_hand,holding_cost,reorder_point,order_up_to\nDC,A,130,0.007," + levels);
  }

  private static JsonNode simulate(Path network, String flags) throws IOException {
    return CommandResult.of(
            Stream.concat(
                    Stream.of("simulate", network.toString(), "--no-hindsight", "--json"),
                    Stream.of(flags.split(" ", -1)))
                .toArray())
        .json();
  }
}
