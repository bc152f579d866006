package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.replan.core.network.MasterData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the same network as the clean ones. */
class FileVariantsTest {
  private static final MasterData CLEAN = new ShopCsvFixture().data();

  static Stream<Arguments> forms() {
    return Stream.of(
        supplies(
            "semicolons and decimal commas", "site;item;unit_cost\nMill;007;1250,5\nMill;Rye;2,25"),
        supplies("tabs", "site\titem\tunit_cost\nMill\t007\t1250,5\nMill\tRye\t2,25"),
        supplies(
            "a declared separator", "sep=|\nsite|item|unit_cost\nMill|007|1250.5\nMill|Rye|2.25"),
        supplies("dollars", "site,item,unit_cost\nMill,007,\"$1,250.50\"\nMill,Rye,USD 2.25"),
        supplies("euros", "site;item;unit_cost\nMill;007;1.250,50 €\nMill;Rye;2,250 €"),
        supplies("spaced thousands", "site;item;unit_cost\nMill;007;1\u202F250,50\nMill;Rye;2,25"),
        supplies(
            "Swiss thousands and exponents",
            "site,item,unit_cost\nMill,007,1'250.5\nMill,Rye,225E-2"),
        supplies(
            "headers in any case and order",
            " Unit Cost ,ITEM,Site\n1250.5,007,Mill\n2.25,Rye,Mill"),
        supplies(
            "titles, empty rows, trailing separators",
            "Prices, net;;;\n\nsite;item;unit_cost;\r\n;;;\r\nMill;007;1250,5;\r\nMill;Rye;2,25;\r\n\r\n"),
        supplies("old Mac line ends", "site,item,unit_cost\rMill,007,1250.5\rMill,Rye,2.25"),
        supplies(
            "spaces around quotes",
            "site, item, unit_cost\nMill, \"007\", 1250.5\nMill\u00A0, \"Rye\", 2.25"),
        supplies(
            "ids guarded from Excel", "site,item,unit_cost\nMill,=\"007\",1250.5\nMill,Rye,2.25"),
        arguments(
            "percent signs",
            "stocks",
            "site;item;on_hand;service_level\nDépôt;007;1.200;95 %\nDépôt;Rye;30,5;90%"),
        arguments(
            "keywords in any case, and decomposed accents",
            "sites",
            "site,kind\nMill,SUPPLIER\nDe\u0301po\u0302t, Warehouse\nShop,Customer"),
        arguments(
            "settings in any case",
            "settings",
            "Setting,Value\nNAME,shop\nStart,4 Jan 2027\nTime Zone,utc\nperiod days,1.0"),
        dates("2027-01-05 00:00:00", "2027-01-13T23:00:00+02:00"),
        dates("05/01/2027", "13/01/2027"),
        dates("1/5/27", "1/13/27 12:00 AM"),
        dates("05.01.2027", "13.01.2027"),
        dates("46392", "46400.5"),
        dates("20270105", "2027/1/13"),
        dates("05-Jan-27", "\"January 13, 2027\""),
        arguments(
            "dates as columns",
            "forecasts",
            "site,item,05/01/2027,13/01/2027\nShop,007,41,42\nShop,Rye,7,"),
        arguments(
            "items as columns", "forecasts", "Date,007,Rye\n2027-01-05,41,7\n2027-01-13,42,"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void aFormReadsAsTheCleanFileDoes(String form, String table, String text) {
    Reading reading = new ShopCsvFixture().with(table, text).read();

    assertThat(reading.findings()).isEmpty();
    assertThat(reading.network().data()).isEqualTo(CLEAN);
    assertThat(reading.tables().network().data()).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void anyEncodingAndFileNameCaseReadsTheSame(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    for (var table : new ShopCsvFixture().texts.entrySet()) {
      Files.writeString(
          folder.resolve(table.getKey().toUpperCase(Locale.ROOT) + ".CSV"),
          (marked ? "\uFEFF" : "") + table.getValue(),
          Charset.forName(charset));
    }

    assertThat(NetworkReader.read(folder).network().data()).isEqualTo(CLEAN);
  }

  @Test
  void datesThatAreAmbiguousNameTheSettingToAdd() {
    ShopCsvFixture shop =
        new ShopCsvFixture().with("forecasts", "site,item,date,quantity", "Shop,Rye,05/01/2027,7");
    assertThat(shop.problems())
        .containsExactly(
            "forecasts.csv, row 2, column \"date\": \"05/01/2027\" could be 2027-01-05 or 2027-05-01. In settings, set date_order to day-first or month-first.");

    assertThat(shop.and("settings", "date_order,Month first").data().markets().get(1).forecasts())
        .containsOnlyKeys(LocalDate.of(2027, 5, 1));
  }

  @Test
  void numbersThatAreAmbiguousNameTheSettingToAdd() {
    ShopCsvFixture shop =
        new ShopCsvFixture().with("stocks", "site;item;on_hand", "Dépôt;007;1.200", "Dépôt;Rye;1");
    assertThat(shop.problems()).singleElement().asString().contains("1.2 or 1200", "decimal_mark");

    assertThat(shop.and("settings", "decimal_mark,comma").data().stocks().get(0).onHand())
        .isEqualTo(1200);
  }

  @Test
  void aNotationInferredFromOtherColumnsGivesAWarning() {
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .with(
                "stocks", "site;item;on_hand;holding_cost", "Dépôt;007;1.200;0,5", "Dépôt;Rye;1;");

    assertThat(shop.data().stocks().get(0).onHand()).isEqualTo(1200);
    assertThat(shop.warnings()).singleElement().asString().contains("It was read as 1200");
  }

  @Test
  void aColumnWithBothDateOrdersIsRefused() {
    ShopCsvFixture shop =
        new ShopCsvFixture().and("forecasts", "Shop,Rye,13/01/2027,1\nShop,Rye,01/14/2027,1");

    assertThat(shop.problems()).singleElement().asString().contains("row 6", "another order");
  }

  private static Arguments supplies(String form, String text) {
    return arguments(form, "supplies", text);
  }

  private static Arguments dates(String fifth, String thirteenth) {
    return arguments(
        "dates like " + thirteenth,
        "forecasts",
        "site,item,date,quantity\nShop,007,%s,41\nShop,007,%s,42\nShop,Rye,%s,7"
            .formatted(fifth, thirteenth, fifth));
  }
}
