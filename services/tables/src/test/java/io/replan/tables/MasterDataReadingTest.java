package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteClosure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MasterDataReadingTest {
  private static final Position RYE = Position.of("Shop", "Rye");

  @Test
  void aLaneThatNamesItsItemWinsOverABlankOneInEitherOrder() {
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .with(
                "lanes",
                "from,to,item,lead_days",
                "Mill,Dépôt,Rye,9",
                "Mill,Dépôt,,3",
                "Dépôt,Shop,,1",
                "Dépôt,Shop,Rye,2");

    assertThat(shop.data().lanes())
        .extracting(lane -> lane.route() + ": " + lane.leadDays())
        .containsExactlyInAnyOrder(
            "Rye from Mill to Dépôt: 9.0",
            "007 from Mill to Dépôt: 3.0",
            "007 from Dépôt to Shop: 1.0",
            "Rye from Dépôt to Shop: 2.0");
  }

  @Test
  void aBlankStartIsTodayInTheNetworksZoneAndIsPublished() {
    Tables tables =
        new ShopCsvFixture()
            .with("settings", "setting,value", "timezone,Pacific/Auckland")
            .read()
            .tables();

    assertThat(tables.network().settings().start()).isEqualTo("2027-01-05");
    assertThat(tables.name()).isEqualTo("unnamed");
  }

  @Test
  void historyCountsDaysWithNoSales() {
    Market market =
        fitted(1, "Rye,2026-12-01,5", "Rye,2026-12-01,3", "Rye,2026-12-03,4", "007,2026-12-04,1");

    // Rye sold 8, 0, 4, 0.
    assertThat(market.mean()).isEqualTo(3);
    assertThat(market.sd()).isCloseTo(Math.sqrt(44 / 3.0), within(1e-9));
  }

  @Test
  void anUnfinishedWeekDoesNotWidenTheSpread() {
    String[] days =
        IntStream.rangeClosed(1, 16)
            .mapToObj(day -> "Rye,2026-12-" + day + ",10")
            .toArray(String[]::new);

    assertThat(fitted(7, days)).extracting(Market::mean, Market::sd).containsExactly(70.0, 0.0);
  }

  @Test
  void weeklyTotalsFitWeeklyPeriods() {
    assertThat(fitted(7, "Rye,2026-12-01,60", "Rye,2026-12-08,70", "Rye,2026-12-15,80"))
        .extracting(Market::mean, Market::sd)
        .containsExactly(70.0, 10.0);
  }

  @Test
  void aClosureIsADayARangeOrWeekdays() {
    List<SiteClosure> closures =
        new ShopCsvFixture()
            .with("closures", "site,start,end,weekdays", "Mill,2027-01-06,,", "Mill,,,Fri - sun")
            .data()
            .closures();

    assertThat(closures.get(0).end()).isEqualTo("2027-01-06");
    assertThat(closures.get(1).weekdays())
        .containsExactly(DayOfWeek.FRIDAY, DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
    assertThat(closures.get(1).covers(LocalDate.of(2030, 1, 5))).isTrue();
  }

  @Test
  void recordedDemandKeepsItsRunsApartInEitherForm(@TempDir Path folder) throws IOException {
    Network network = new ShopCsvFixture().read().network();
    Path tall =
        Files.writeString(
            folder.resolve("tall.csv"),
            "run,site,item,date,quantity\n1,Shop,Rye,2027-01-04,5\n2,Shop,Rye,2027-01-06,8");
    Path wide =
        Files.writeString(
            folder.resolve("wide.csv"), "Run;Date;Rye\n1;2027-01-04;5\n2;2027-01-06;8");

    RecordedDemandFile demand = RecordedDemandFile.read(tall, network);

    assertThat(demand.runs())
        .extracting(run -> run.get(RYE).toString())
        .containsExactly("{2027-01-04=5.0}", "{2027-01-06=8.0}");
    assertThat(RecordedDemandFile.read(wide, network)).isEqualTo(demand);
  }

  private static Market fitted(int periodDays, String... sales) {
    return new ShopCsvFixture()
        .and("settings", "period_days," + periodDays)
        .with("markets", "site,item", "Shop,007", "Shop,Rye")
        .with("history", "item,date,quantity", String.join("\n", sales))
        .read()
        .network()
        .market(RYE);
  }
}
