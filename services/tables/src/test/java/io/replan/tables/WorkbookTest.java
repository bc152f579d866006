package io.replan.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.tables.files.Export;
import io.replan.tables.files.TableLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final String PRICE = "<v>1250.5</v>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"shop.xlsx", "shop"})
  void whatIsExportedReadsBackTheSame(String target) {
    Reading given =
        new ShopCsvFixture()
            .and("items", "-1,=SUM(A1)\n@x,''=quoted\n1e3,\"<b> & \"\"two\"\"\nlines\"")
            .read();

    SpreadsheetWriter.write(given.tables().exports(), folder.resolve(target));

    assertThat(NetworkReader.read(folder.resolve(target)).tables()).isEqualTo(given.tables());
  }

  @Test
  void textThatLooksLikeAFormulaStaysTextInCsv() {
    var export = Export.of("orders", List.of("item", "change"), List.of(List.of("=1+1", -2.5)));

    assertThat(new String(SpreadsheetWriter.csv(export), UTF_8)).endsWith("'=1+1,-2.5\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mine.xlsx", "mine"})
  void theTemplateIsACleanNetwork(String target) {
    SpreadsheetWriter.write(NetworkTemplate.exports(), folder.resolve(target));

    Reading reading = NetworkReader.read(folder.resolve(target));

    assertThat(reading.findings()).isEmpty();
    assertThat(reading.network().name()).isEqualTo("mine");
  }

  @Test
  void aFormulaCountsForItsSavedValue() throws IOException {
    assertThat(edited(PRICE, "<f>2501/2</f><v>1250.5000000000002</v>").network().data())
        .isEqualTo(new ShopCsvFixture().data());
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f>2501/2</f>", "<f>2501/2</f><v></v>"})
  void aFormulaWithoutASavedValueIsNotTakenForBlank(String cell) throws IOException {
    assertThat(edited(PRICE, cell).problems())
        .singleElement()
        .asString()
        .contains("shop.xlsx, sheet supplies, row 2", "C2 has no saved value");
  }

  @Test
  void aSpreadsheetErrorIsNotTakenForBlank() throws IOException {
    assertThat(edited("t=\"n\">" + PRICE, "t=\"e\"><f>1/0</f><v>#DIV/0!</v>").problems())
        .singleElement()
        .asString()
        .contains("unit_cost", "#DIV/0!");
  }

  @Test
  void aNumberCellIsNeverAmbiguous() {
    Tables german =
        new ShopCsvFixture()
            .with("supplies", "site,item,unit_cost", "Mill,007,1.125", "Mill,Rye,2")
            .read()
            .tables();
    List<Export> exports = new ArrayList<>(german.exports());
    exports.set(
        0,
        Export.of(
            "settings", List.of("setting", "value"), List.of(List.of("decimal_mark", "comma"))));

    Reading reading =
        NetworkReader.readWorkbook(
            "shop.xlsx", SpreadsheetWriter.workbook(exports), ShopCsvFixture.CLOCK);

    assertThat(reading.network().supplies().get(0).unitCost()).isEqualTo(1.125);
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i <= TableLimits.MAX_UNPACKED_MEGABYTES; i++) {
        zip.write(megabyte);
      }
    }

    assertThat(
            NetworkReader.readWorkbook("big.xlsx", bytes.toByteArray(), ShopCsvFixture.CLOCK)
                .problems())
        .singleElement()
        .asString()
        .contains("at most 500 MB");
  }

  /** The shop's workbook, with a piece of its XML as another program would have written it. */
  private Reading edited(String xml, String replacement) throws IOException {
    Path file = folder.resolve("shop.xlsx");
    SpreadsheetWriter.write(new ShopCsvFixture().read().tables().exports(), file);
    var bytes = new ByteArrayOutputStream();
    boolean found = false;
    try (var original = new ZipFile(file.toFile());
        var zip = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(original.entries())) {
        String content = new String(original.getInputStream(entry).readAllBytes(), UTF_8);
        found |= content.contains(xml);
        zip.putNextEntry(new ZipEntry(entry.getName()));
        zip.write(content.replace(xml, replacement).getBytes(UTF_8));
      }
    }
    assertThat(found).as("the workbook holds " + xml).isTrue();
    return NetworkReader.readWorkbook("shop.xlsx", bytes.toByteArray(), ShopCsvFixture.CLOCK);
  }
}
