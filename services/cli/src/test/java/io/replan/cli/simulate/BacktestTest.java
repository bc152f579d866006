package io.replan.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.simulator.run.PlanningPolicy;
import io.replan.simulator.run.PolicySpecification;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.SimulationScenario;
import io.replan.tables.HistorySplit;
import io.replan.tables.NetworkReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
  private static final LocalDate FIRST = LocalDate.of(2026, 1, 5);
  private static final int WEEKS = 40;

  @TempDir Path folder;

  @BeforeEach
  void aShopWithFortyWeeksOfSales() throws IOException {
    table("settings", "setting,value\nstart,2026-10-12\nperiod_days,7");
    table("sites", "site,kind\nVendor,supplier\nShop,warehouse");
    table("items", "item\nTea");
    table("supplies", "site,item,unit_cost\nVendor,Tea,2");
    table("lanes", "from,to,lead_days\nVendor,Shop,14");
    table("stocks", "site,item,on_hand,holding_cost\nShop,Tea,9000,0.1");
    table("markets", "site,item,price\nShop,Tea,5");
    history(BacktestTest::usual);
  }

  @Test
  void theLastQuarterIsRerunWithBothPolicies() throws IOException {
    JsonNode result = CommandResult.of("backtest", folder, "--json").json();

    assertThat(result.path("start").asText()).isEqualTo(FIRST.plusWeeks(30).toString());
    assertThat(result.path("periods").asInt()).isEqualTo(10);
    assertThat(result.path("policies")).hasSize(2);
    for (JsonNode policy : result.path("policies")) {
      assertThat(policy.at("/statement/revenue").asDouble())
          .isPositive()
          .isCloseTo(
              5
                  * IntStream.range(30, WEEKS).map(BacktestTest::usual).sum()
                  * policy.path("fillRate").asDouble(),
              within(1e-6));
    }
    assertThat(CommandResult.of("backtest", folder).out())
        .contains("Backtest of", "Gain in profit + stock", "opened with");
  }

  @Test
  void laterSalesChangeNoEarlierOrder() throws IOException {
    List<Function<Network, PolicySpecification>> policies =
        List.of(
            PolicySpecification.Optimising::of,
            network -> new PolicySpecification.ReorderPoint(0.95));
    for (var policy : policies) {
      history(BacktestTest::usual);
      List<List<OrderChange>> usual = ordersByWeek(policy);
      history(week -> week < 35 ? usual(week) : 500);
      List<List<OrderChange>> boom = ordersByWeek(policy);

      // The boom begins in the sixth week, whose orders are placed before its sales are seen.
      assertThat(boom.subList(0, 6))
          .isEqualTo(usual.subList(0, 6))
          .anyMatch(week -> !week.isEmpty());
      assertThat(boom.subList(6, 10)).isNotEqualTo(usual.subList(6, 10));
    }
  }

  @Test
  void todaysStockForecastsAndOrdersDoNotReachThePast() throws IOException {
    JsonNode plain = CommandResult.of("backtest", folder, "--json").json();
    table("stocks", "site,item,on_hand,holding_cost\nShop,Tea,0,0.1");
    table("forecasts", "item,date,quantity\nTea,2026-09-07,900");
    table("orders", "reference,from,to,item,quantity,arrival\nP1,Vendor,Shop,Tea,500,2026-10-12");

    assertThat(CommandResult.of("backtest", folder, "--json").json()).isNotEmpty().isEqualTo(plain);
  }

  @Test
  void tooLittleHistoryIsRefused() throws IOException {
    assertThat(CommandResult.of("backtest", folder, "--periods", 39).err())
        .contains("39 of its 40 periods");
    table("settings", "setting,value\nstart,2026-10-12");
    assertThat(CommandResult.of("backtest", folder).err())
        .contains("Set period_days to match them");
    Files.delete(folder.resolve("history.csv"));
    assertThat(CommandResult.of("backtest", folder).err()).contains("Add a history table");
  }

  private List<List<OrderChange>> ordersByWeek(
      Function<Network, PolicySpecification> specification) {
    HistorySplit split = HistorySplit.of(NetworkReader.read(folder), null);
    PlanningPolicy policy = specification.apply(split.network()).start(split.network(), 1);
    List<List<OrderChange>> orders = new ArrayList<>();
    SimulationRun.of(
        split.network(),
        SimulationScenario.undisrupted(1)
            .withRecording(new DemandRecording(split.sales()))
            .blindly(),
        events -> {
          List<OrderChange> changes = policy.revise(events);
          orders.add(changes);
          return changes;
        },
        split.periods());
    return orders;
  }

  private static int usual(int week) {
    return 15 + week * 7 % 11;
  }

  private void history(IntUnaryOperator sales) throws IOException {
    table(
        "history",
        IntStream.range(0, WEEKS)
            .mapToObj(week -> "Tea," + FIRST.plusWeeks(week) + "," + sales.applyAsInt(week))
            .collect(Collectors.joining("\n", "item,date,quantity\n", "")));
  }

  private void table(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".csv"), text);
  }
}
