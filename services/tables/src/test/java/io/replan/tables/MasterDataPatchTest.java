package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.network.SupplierTerms;
import io.replan.tables.overlay.MasterDataPatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MasterDataPatchTest {
  private static final String PRICES = "site,item,unit_cost";

  private final ShopCsvFixture shop = new ShopCsvFixture();
  @TempDir Path folder;

  @Test
  void theResultIsWhatPublishingTheEditedTablesGives() throws IOException {
    write("supplies", "Site;Item;Unit cost", "Mill;Rye;2,5");
    write("settings", "setting,value", "release,approve");
    write("orders", "reference,from,to,item,quantity,arrival", "45-1,Mill,Dépôt,Rye,5,2027-01-09");

    assertThat(patched())
        .isEqualTo(
            new ShopCsvFixture()
                .with("supplies", PRICES, "Mill,007,1250.5", "Mill,Rye,2.5")
                .and("settings", "release,approve")
                .with(
                    "orders",
                    "reference,from,to,item,quantity,arrival",
                    "45-1,Mill,Dépôt,Rye,5,2027-01-09")
                .read()
                .tables());
  }

  @Test
  void eachRowSeesTheRowsBeforeIt() throws IOException {
    write(
        "supplies",
        "action," + PRICES,
        "scale,,Rye,9",
        "drop,Mill,Rye,",
        "set,Mill,Rye,3",
        "scale,,Rye,2",
        "scale,M*,,10");

    assertThat(patched().network().data().supplies())
        .extracting(SupplierTerms::unitCost)
        .containsExactly(12505.0, 60.0);
  }

  @Test
  void aDroppedItemTakesItsRowsOfEveryTable() throws IOException {
    shop.with(
            "orders", "reference,from,to,item,quantity,arrival", "45-1,Mill,Dépôt,Rye,5,2027-01-09")
        .with("customer_orders", "order,site,item,date,quantity", "SO-1,Shop,Rye,2027-01-09,5");
    write("items", "action,item", "drop,Rye");

    assertThat(patched().byName().values())
        .flatMap(Table::rows)
        .noneMatch(row -> ((List<?>) row).contains("Rye"));
  }

  @Test
  void anErrorHasTheRowNumberOfTheFile() throws IOException {
    write("supplies", "March prices", "", PRICES, "Mill,Rye,3", "", "Mill,Rey,4");

    assertThatThrownBy(this::patched)
        .hasMessage(
            "supplies, row 6, column \"item\": there is no item \"Rey\". Did you mean \"Rye\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      supplies; site,item,unit_cost; ,,3; row 2, column "site": the row's key is blank
      supplies; site,itme,unit_cost; Mill,Rye,3; column "itme": a patch may have only its table's columns
      supplies; site,item,unit_cost; Mill,Rye,-3; supplies, row 2, column "unit_cost"
      settings; setting,value; overdue_dys,3; Did you mean "overdue_days"?
      settings; setting,value; decimal_mark,comma; is not a setting that a patch can change
      settings; setting,value; overdue_days,soon; settings, row 2, column "value"
      sites; action,site; drop,Shop; a dropped site has markets
      markets; action,site,item; drop,Shop,Rye; forecasts under the patch, the row "Shop" "Rye" "2027-01-05", column "item"
      """)
  void aSlipIsRefusedWhereItStands(String table, String header, String row, String message)
      throws IOException {
    write(table, header, row);

    assertThatThrownBy(this::patched)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Tables patched() {
    return MasterDataPatch.read(folder, warning -> {}).applyTo(shop.read().tables()).tables();
  }

  private void write(String table, String... lines) throws IOException {
    Files.write(folder.resolve(table + ".csv"), List.of(lines));
  }
}
