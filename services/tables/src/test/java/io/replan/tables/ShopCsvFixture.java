package io.replan.tables;

import io.replan.core.network.MasterData;
import io.replan.tables.validation.ValidationIssue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A small clean network as CSV texts, for a test to change. */
final class ShopCsvFixture {
  static final Clock CLOCK = Clock.fixed(Instant.parse("2027-01-04T23:30:00Z"), ZoneOffset.UTC);

  final Map<String, String> texts = new LinkedHashMap<>();

  ShopCsvFixture() {
    with("settings", "setting,value", "name,shop", "start,2027-01-04");
    with("sites", "site,kind", "Mill,supplier", "Dépôt,warehouse", "Shop,customer");
    with("items", "item,name", "007,\"Flour, white\"", "Rye,Rye");
    with("supplies", "site,item,unit_cost", "Mill,007,1250.5", "Mill,Rye,2.25");
    with("lanes", "from,to,lead_days", "Mill,Dépôt,3", "Dépôt,Shop,0");
    with("stocks", "site,item,on_hand,service_level", "Dépôt,007,1200,0.95", "Dépôt,Rye,30.5,0.9");
    with("markets", "site,item,price,mean,shortage", "Shop,007,2000,40,backorder", "Shop,Rye,4,9,");
    with(
        "forecasts",
        "site,item,date,quantity",
        "Shop,007,2027-01-05,41",
        "Shop,007,2027-01-13,42",
        "Shop,Rye,2027-01-05,7");
  }

  ShopCsvFixture with(String table, String... lines) {
    texts.put(table, String.join("\n", lines) + "\n");
    return this;
  }

  ShopCsvFixture and(String table, String line) {
    texts.merge(table, line + "\n", String::concat);
    return this;
  }

  ShopCsvFixture without(String table) {
    texts.remove(table);
    return this;
  }

  Reading read() {
    return NetworkReader.readCsv("unnamed", texts, CLOCK);
  }

  MasterData data() {
    return read().network().data();
  }

  List<String> problems() {
    return read().problems().stream().map(ValidationIssue::toString).toList();
  }

  List<String> warnings() {
    return read().warnings().stream().map(ValidationIssue::toString).toList();
  }

  Path saveTo(Path folder) throws IOException {
    for (var table : texts.entrySet()) {
      Files.writeString(folder.resolve(table.getKey() + ".csv"), table.getValue());
    }
    return folder;
  }
}
