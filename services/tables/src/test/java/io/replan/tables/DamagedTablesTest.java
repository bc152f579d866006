package io.replan.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Damage gives a message or a network that can be published, and never an exception. */
class DamagedTablesTest {
  private static final List<String> SCRAPS =
      List.of(
          "",
          ",",
          ";",
          "\t",
          "\n",
          "\"",
          "'",
          "|",
          "-",
          ".",
          "%",
          "0",
          "1e99",
          "99999999999999999999",
          "\0",
          "é",
          "=",
          "13/13/13",
          "2027-01-04",
          "Mill",
          "Rye",
          "site",
          "item",
          "date",
          " ");

  @Property(tries = 3000, seed = "1")
  void damagedText(@ForAll long seed) {
    var random = new Random(seed);
    ShopCsvFixture shop =
        new ShopCsvFixture()
            .with("bom", "item,component,quantity", "007,Rye,2")
            .with("recipes", "site,item,units_per_hour", "Dépôt,007,5")
            .with("pools", "pool,item,sites,min", "all,Rye,Dépôt,5")
            .with("history", "date,007,Rye", "2026-12-01,4,5", "2026-12-02,6,7")
            .with("shipments", "id,from,to,item,quantity,arrival", "PO,Mill,Dépôt,Rye,5,2027-01-06")
            .with("closures", "site,start,end,weekdays", "Mill,2027-01-06,2027-02-01,sat|sun");
    List<String> tables = List.copyOf(shop.texts.keySet());
    for (int cuts = 1 + random.nextInt(3); cuts > 0; cuts--) {
      shop.texts.compute(
          tables.get(random.nextInt(tables.size())),
          (table, text) -> {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(8));
            return text.substring(0, from)
                + SCRAPS.get(random.nextInt(SCRAPS.size()))
                + text.substring(to);
          });
    }

    explainsOrPublishes(shop.read());
  }

  @Property(tries = 200, seed = "2")
  void damagedWorkbook(@ForAll long seed) {
    var random = new Random(seed);
    byte[] bytes = SpreadsheetWriter.workbook(new ShopCsvFixture().read().tables().exports());
    bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
    int kept = random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length;

    explainsOrPublishes(
        NetworkReader.readWorkbook("shop.xlsx", Arrays.copyOf(bytes, kept), ShopCsvFixture.CLOCK));
  }

  private static void explainsOrPublishes(Reading reading) {
    if (reading.problems().isEmpty()) {
      assertThat(reading.tables().network().data()).isEqualTo(reading.network().data());
    } else {
      assertThatThrownBy(reading::network)
          .isInstanceOf(BadInputException.class)
          .message()
          .doesNotContain("Exception", "null");
    }
  }
}
