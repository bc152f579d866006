package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Market;
import io.replan.forecast.DemandSeries;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryReaderTest {
  @Test
  void launchesStockoutsReturnsAndMissingDays() {
    Market rye =
        rye(
            "007,2026-12-01,1,",
            "Rye,2026-12-02,9,yes",
            "Rye,2026-12-02,-1,",
            "Rye,2026-12-03,2,FALSE",
            "Rye,2026-12-05,-3,",
            "Rye,2026-12-06,4,");
    DemandSeries history = rye.basis().history();

    assertThat(IntStream.range(0, history.size()).mapToObj(history::value))
        .containsExactly(Double.NaN, 8.0, Double.NaN, 0.0, 0.0, 4.0);
    assertThat(rye.mean()).isEqualTo(3);
  }

  @Test
  void weeklyRowsAreWeeksAlsoWithAGap() {
    Market rye = rye("Rye,2026-11-02,70,", "Rye,2026-11-09,140,", "Rye,2026-11-23,70,");

    assertThat(rye.basis().history().bucketDays()).isEqualTo(7);
    assertThat(rye.mean()).isCloseTo(10, within(1e-9));
  }

  @Test
  void monthsAreSpreadOverTheirDays() {
    Market rye = rye("Rye,2026-01-31,310,", "Rye,2026-02-28,280,", "Rye,2026-03-31,310,");

    assertThat(rye.basis().history().end()).isEqualTo("2026-04-01");
    assertThat(rye.mean()).isCloseTo(10, within(1e-9));
  }

  @Test
  void aMistypedYearIsRefused() {
    assertThat(shop("Rye,1926-12-01,1,", "Rye,2026-12-02,1,").problems())
        .singleElement()
        .asString()
        .contains("Is a year mistyped?");
  }

  private static Market rye(String... rows) {
    return shop(rows).read().network().markets().stream()
        .filter(market -> market.position().item().value().equals("Rye"))
        .findFirst()
        .orElseThrow();
  }

  private static ShopCsvFixture shop(String... rows) {
    return new ShopCsvFixture()
        .with("markets", "site,item", "Shop,007", "Shop,Rye")
        .with("history", "item,date,quantity,in_stock", String.join("\n", rows));
  }
}
