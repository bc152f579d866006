package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.ItemId;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.network.SiteId;
import io.replan.tables.files.Export;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoLiveReaderTest {
  private static final String ORDERS = "reference,from,to,item,quantity,arrival,depart";
  private static final String CUSTOMER_ORDERS = "order,line,site,item,date,quantity,priority";
  private static final LocalDate NINTH = LocalDate.of(2027, 1, 9);

  private final ShopCsvFixture shop = new ShopCsvFixture();

  @Test
  void ordersKeepTheirReferencesAsText() {
    shop.with(
        "orders",
        ORDERS,
        "0045-10,Mill,Dépôt,007,12.5,2027-01-09,2027-01-06",
        "0045-20,Mill,Dépôt,007,3,2027-01-09,");
    var route = new Route(new SiteId("Mill"), new SiteId("Dépôt"), new ItemId("007"), "");

    assertThat(shop.data().orders())
        .containsExactly(
            new OpeningOrder("0045-10", route, 12.5, NINTH, NINTH.minusDays(3)),
            new OpeningOrder("0045-20", route, 3, NINTH, null));
    assertThat(shop.read().tables().network().data()).isEqualTo(shop.data());
  }

  @Test
  void anExportOfPlannedOrdersBesideTheTablesIsLeftOut() {
    shop.with(
        "orders",
        "id,status,type,from,to,item,mode,quantity,depart,arrive,value,decided_by,reason",
        "n-PO-1,planned,purchase,Mill,Dépôt,007,,5,2027-01-06,2027-01-09,10,,It is needed");

    assertThat(shop.data().orders()).isEmpty();
    assertThat(shop.read().warnings()).singleElement().asString().contains("Replan exported");
  }

  @Test
  void aCustomerOrderMayHaveSeveralLinesOfOneItem() {
    shop.with(
        "customer_orders",
        CUSTOMER_ORDERS,
        "SO-1,010,Shop,Rye,2027-01-09,5,1",
        "SO-1,020,Shop,Rye,2027-01-09,6,",
        "SO-2,,Shop,Rye,2027-01-09,7,");
    Position rye = Position.of("Shop", "Rye");

    assertThat(shop.data().customerOrders())
        .containsExactly(
            new OpeningCustomerOrder("SO-1", "010", rye, NINTH, 5),
            new OpeningCustomerOrder("SO-1", "020", rye, NINTH, 6),
            new OpeningCustomerOrder("SO-2", null, rye, NINTH, 7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      45-1,Mill,Dépôt,Rye,5,2027-01-09,; reference; row 2 has the same reference
      T-1,Mill,Dépôt,Rye,5,2027-01-09,; reference; shipments has a row with this id too
      45-2,Mil,Dépôt,Rye,5,2027-01-09,; from; Did you mean "Mill"?
      45-2,Mill,Dépôt,Oats,5,2027-01-09,; item; there is no item "Oats"
      45-2,Mill,Dépôt,Rye,-5,2027-01-09,; quantity; too small
      45-2,Mill,Dépôt,Rye,5,,2027-01-09; arrival; must be filled
      45-2,Mill,Dépôt,Rye,5,2027-01-09,2027-01-10; depart; Are the two swapped?
      """)
  void aBadOrderIsNamedByRowAndColumn(String row, String column, String cause) {
    shop.with("shipments", "id,from,to,item,quantity,arrival", "T-1,Mill,Dépôt,Rye,5,2027-01-05")
        .with("orders", ORDERS, "45-1,Mill,Dépôt,Rye,5,2027-01-09,", row);

    assertOneProblem("orders.csv, row 3", column, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      SO-1,1,Shop,Rye,2027-01-10,5,; order; row 2 has the same order, line, item
      SO-2,1,Dépôt,Rye,2027-01-09,5,; item; the markets table has no row
      SO-2,1,Shoop,Rye,2027-01-09,5,; site; Did you mean "Shop"?
      SO-2,1,Shop,Rye,soon,5,; date; is not a date
      SO-2,1,Shop,Rye,2027-01-09,5,0; priority; too small
      """)
  void aBadCustomerOrderIsNamedByRowAndColumn(String row, String column, String cause) {
    shop.with("customer_orders", CUSTOMER_ORDERS, "SO-1,1,Shop,Rye,2027-01-09,5,", row);

    assertOneProblem("customer_orders.csv, row 3", column, cause);
  }

  @Test
  void overdueDaysAndReleaseHaveDefaultsAndCanBeSet() {
    assertThat(shop.data().settings())
        .extracting(Settings::overdueDays, Settings::release)
        .containsExactly(7, Settings.Release.AUTOMATIC);

    shop.and("settings", "Overdue days,0").and("settings", "release,Approve");

    assertThat(shop.read().tables().network().settings())
        .extracting(Settings::overdueDays, Settings::release)
        .containsExactly(0, Settings.Release.APPROVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      overdue_days,-1; too small
      overdue_days,1.5; not a whole number
      release,aprove; Did you mean "approve"?
      """)
  void aBadSettingIsNamed(String row, String cause) {
    shop.and("settings", row);

    assertOneProblem("settings.csv, row 4", "value", cause);
  }

  @Test
  void theTemplateHasTheTablesAndSettings() {
    Map<String, Export> template =
        NetworkTemplate.exports().stream()
            .collect(Collectors.toMap(Export::name, export -> export));

    assertThat(template)
        .hasEntrySatisfying(
            "orders", table -> assertThat(String.join(",", table.header())).isEqualTo(ORDERS))
        .hasEntrySatisfying(
            "customer_orders",
            table -> assertThat(String.join(",", table.header())).isEqualTo(CUSTOMER_ORDERS))
        .hasEntrySatisfying(
            "settings",
            table ->
                assertThat(table.rows().stream().map(row -> String.valueOf(row.get(0))))
                    .contains("overdue_days", "release"));
  }

  private void assertOneProblem(String place, String column, String cause) {
    assertThat(shop.problems())
        .singleElement()
        .asString()
        .startsWith(place + ", column \"" + column + "\": ")
        .contains(cause);
  }
}
