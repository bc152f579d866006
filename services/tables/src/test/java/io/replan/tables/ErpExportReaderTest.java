package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.Position;
import io.replan.core.reconcile.ErpExport;
import io.replan.tables.validation.ValidationIssue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErpExportReaderTest {
  private static final Path TWO_DC =
      Path.of(System.getProperty("replan.root"), "examples", "two-dc");

  @TempDir Path folder;

  @Test
  void aWholeNetworkIsAnExportOfTheTablesThatItHas() {
    ErpExportReader reader = ErpExportReader.read(TWO_DC);

    assertThat(reader.networkName()).isEqualTo("two-dc");
    assertThat(reader.findings()).isEmpty();
    assertThat(reader.tableNames()).containsExactly("stocks", "shipments");
    assertThat(reader.export().orElseThrow().orders()).isNull();
  }

  @Test
  void unknownIdsAreNamedByRowAndTheRestIsKept() throws IOException {
    ErpExportReader reader =
        read("stocks", "Site;Item;On hand\nDC1;P1;1.200,5\nDC1;P9;3\ndc2;P1;4");

    reader.checkIds(NetworkReader.read(TWO_DC).network());

    assertThat(reader.export().orElseThrow().stocks())
        .contains(new ErpExport.StockRow(2, Position.of("DC1", "P1"), 1200.5));
    assertThat(ValidationIssue.listing(reader.findings()))
        .contains(
            "row 3, column \"item\": there is no item \"P9\"",
            "row 4, column \"site\"",
            "Did you mean \"DC2\"?");
  }

  @Test
  void oneUnreadableCellStopsTheComparison() throws IOException {
    ErpExportReader reader =
        read("orders", "reference,from,to,item,quantity,arrival\n45,Mill,DC1,P1,many,2027-01-09");

    assertThat(reader.export()).isEmpty();
    assertThat(ValidationIssue.listing(reader.findings()))
        .contains("orders.csv, row 2, column \"quantity\"");
  }

  @Test
  void aShipmentHasARowForEachItemButOneArrival() throws IOException {
    String truck = "id,from,to,item,quantity,arrival\nT,Mill,DC1,P1,5,2027-01-09\nT,Mill,DC1,P2,5,";

    assertThat(read("shipments", truck + "2027-01-09").export().orElseThrow().shipments())
        .hasSize(2);
    assertThat(read("shipments", truck + "2027-01-10").export()).isEmpty();
  }

  @Test
  void stocksWithoutFiguresAreNotTakenAsZero() throws IOException {
    ErpExportReader reader = read("stocks", "site,item,qty\nDC1,P1,5");

    assertThat(reader.export()).isEmpty();
    assertThat(ValidationIssue.listing(reader.findings()))
        .contains("stock is not compared", "nothing to compare");
  }

  private ErpExportReader read(String table, String text) throws IOException {
    Files.writeString(folder.resolve(table + ".csv"), text);
    return ErpExportReader.read(folder);
  }
}
