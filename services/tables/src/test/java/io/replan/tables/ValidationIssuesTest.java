package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.replan.tables.files.TableLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationIssuesTest {
  @Test
  void allProblemsComeAtOnceWithPlaceAndFix() {
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .and("lanes", "\nMil,Shop,2")
            .and("supplies", "Dépôt,Rye,cheap")
            .and("sites", "X,plnat");

    assertThat(shop.problems())
        .containsExactly(
            "lanes.csv, row 5, column \"from\": there is no site \"Mil\". Did you mean \"Mill\"?",
            "sites.csv, row 5, column \"kind\": \"plnat\" is not one of supplier, plant, hub, warehouse, customer. Did you mean \"plant\"?",
            "supplies.csv, row 4, column \"unit_cost\": \"cheap\" is not a number. Write it like 1250.5, or leave it blank for none.");
    assertThatThrownBy(shop::data)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Mil", "plnat", "cheap");
  }

  static Stream<Arguments> problems() {
    return Stream.of(
        arguments(new ShopCsvFixture().without("sites"), "sites: this table is missing"),
        arguments(new ShopCsvFixture().with("items", "item"), "at least one row"),
        arguments(
            new ShopCsvFixture().with("lanes", "from,lead_days", "Mill,2"),
            "column \"to\": this column is missing"),
        arguments(new ShopCsvFixture().and("items", "Rye,Again"), "row 3 has the same item"),
        arguments(
            new ShopCsvFixture().and("items", "Oat,\"Oats\nSalt,Salt"),
            "row 4: a quote in this row is never closed"),
        arguments(new ShopCsvFixture().and("supplies", "Dépôt,Rye,2,5"), "beyond the last column"),
        arguments(new ShopCsvFixture().and("supplies", "Dépôt,Rye,(3)"), "-3 is too small"),
        arguments(new ShopCsvFixture().and("lanes", "Mill,Shop,48 HRS"), "not a number"),
        arguments(new ShopCsvFixture().and("supplies", "Dépôt,Rye,\"1,23.456,7\""), "not a number"),
        arguments(new ShopCsvFixture().and("supplies", "Dépôt,Rye,NaN"), "not a number"),
        arguments(new ShopCsvFixture().and("stocks", "Shop,Rye,1,95"), "Did you mean 95%?"),
        arguments(new ShopCsvFixture().and("lanes", "Mill,Mill,1"), "cannot end where it starts"),
        arguments(new ShopCsvFixture().and("forecasts", "Shop,Rye,2027-02-30,1"), "not a date"),
        arguments(new ShopCsvFixture().and("forecasts", "Shop,Rye,2027-01-05,1"), "an earlier row"),
        arguments(new ShopCsvFixture().and("forecasts", "Mill,Rye,2027-01-05,1"), "no market"),
        arguments(
            new ShopCsvFixture().and("settings", "horizon,1001"),
            "row 4, column \"value\": 1001 is too large"),
        arguments(
            new ShopCsvFixture().and("settings", "timezone,Europe/Pariss"),
            "Did you mean \"Europe/Paris\"?"),
        arguments(
            new ShopCsvFixture().with("bom", "item,component,quantity", "007,Rye,1", "Rye,007,1"),
            "007 needs Rye needs 007"),
        arguments(
            new ShopCsvFixture().with("stocks", "site,item,min,max", "Dépôt,Rye,9,3"),
            "below the min"),
        arguments(
            new ShopCsvFixture().with("pools", "pool,item,sites", "all,Rye,Dépôt|Shop"),
            "does not hold"),
        arguments(
            new ShopCsvFixture().with("closures", "site,weekdays", "Mill,someday"),
            "not a day of the week"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("problems")
  void aMistakeGivesOneProblem(ShopCsvFixture shop, String message) {
    assertThat(shop.problems()).singleElement().asString().contains(message);
  }

  static Stream<Arguments> warnings() {
    return Stream.of(
        arguments(
            new ShopCsvFixture().with("items", "item,spcae", "007,1", "Rye,2"),
            "Did you mean \"space\"?"),
        arguments(new ShopCsvFixture().with("forecasts"), "Did its export fail?"),
        arguments(new ShopCsvFixture().with("shipment", "id"), "Did you mean \"shipments\"?"),
        arguments(new ShopCsvFixture().and("settings", "horizen,9"), "Did you mean \"horizon\"?"),
        arguments(new ShopCsvFixture().and("settings", "horizon,2"), "longest supply path of 3"),
        arguments(
            new ShopCsvFixture().and("sites", "Web,customer").and("markets", "Web,Rye,4,1"),
            "nothing can reach Rye at Web"),
        arguments(
            new ShopCsvFixture().and("markets", "Dépôt,007,20,1"), "Are both for the same unit?"),
        arguments(unpriced("lost,,"), "costs more than leaving it short"),
        arguments(unpriced("lost,20,"), "costs more than leaving it short"),
        arguments(unpriced("backorder,,"), "costs more than leaving it short"),
        arguments(
            new ShopCsvFixture()
                .with("stocks", "site,item,holding_cost", "Dépôt,007,1", "Dépôt,Rye,0.6"),
            "Is it a rate"),
        arguments(
            new ShopCsvFixture().with("history", "date,Rye,Oat,Salt", "2026-01-01,1,2,3"),
            "2 columns name no item"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("warnings")
  void anImplausibleValueGivesOneWarning(ShopCsvFixture shop, String message) {
    assertThat(shop.problems()).isEmpty();
    assertThat(shop.warnings()).singleElement().asString().contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lost,5000,", "backorder,20,", "lost,,0.9"})
  void aMarketNeedsNoPriceIfAShortageIsDear(String terms) {
    assertThat(unpriced(terms).problems()).isEmpty();
    assertThat(unpriced(terms).warnings()).isEmpty();
  }

  @Test
  void forecastsThatSimplyStopGiveAWarningUnlessTheBusinessEnds() {
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .with("markets", "site,item,price,mean", "Shop,007,2000,", "Shop,Rye,4,9")
            .with("forecasts", "site,item,date,quantity", "Shop,007,2027-01-05,40")
            .with("settings", "setting,value", "start,2027-01-04");
    assertThat(shop.warnings())
        .singleElement()
        .asString()
        .contains("2027-01-05", "the setting end");

    assertThat(
            shop.with("settings", "setting,value", "start,2027-01-04", "end,2027-01-05").warnings())
        .isEmpty();
  }

  private static ShopCsvFixture unpriced(String terms) {
    return new ShopCsvFixture()
        .with(
            "markets",
            "site,item,price,mean,shortage,shortage_cost,min_fill",
            "Shop,007,,40," + terms,
            "Shop,Rye,4,9,,,");
  }

  @Test
  void aFloodOfOneMistakeIsCountedAndHidesNoOther() {
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .and("forecasts", "Nowhere,Rye,2027-01-05,1\n".repeat(250))
            .and("lanes", "Mill,Mill,1");

    assertThat(shop.problems())
        .hasSize(102)
        .contains("forecasts.csv, column \"site\": 150 more are not listed.")
        .anyMatch(problem -> problem.startsWith("lanes.csv"));
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
    try (var history =
        new RandomAccessFile(
            new ShopCsvFixture().saveTo(folder).resolve("history.csv").toFile(), "rw")) {
      history.setLength(TableLimits.MAX_FILE_MEGABYTES * 1_000_000L + 1);
    }

    assertThat(NetworkReader.read(folder).problems())
        .singleElement()
        .asString()
        .contains("at most 200 MB");
  }

  @Test
  void aTableOverTheRowLimitIsRefused() {
    assertThat(
            new ShopCsvFixture().with("history", "x\n".repeat(TableLimits.MAX_ROWS + 2)).problems())
        .singleElement()
        .asString()
        .contains("at most 2,000,000 rows");
  }
}
