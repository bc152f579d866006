package io.replan.cli.serve;

import io.replan.cli.ReplanProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/** A depot that sells ten bolts a period, with a cheap supplier and a dear one. */
final class ShopNetwork {
  static final String API = "/api/v1/networks/shop";

  /** Items whose names must stay text. */
  static final String MARKUP = "<b>Nut</b>";

  static final String FORMULA = "=1+1";

  private ShopNetwork() {}

  /** Writes its tables, with these further rows of settings. */
  static Path write(Path parent, String... settings) throws IOException {
    Path folder = Files.createDirectories(parent.resolve("shop"));
    Map<String, String> tables =
        Map.of(
            "settings",
            "setting,value\nhorizon,12\n" + String.join("\n", settings),
            "sites",
            "site,kind\nMill,supplier\nBackup,supplier\nDepot,warehouse",
            "items",
            "item\nBolt\n" + MARKUP + "\nWasher\n" + FORMULA,
            "supplies",
            "site,item,unit_cost\nMill,Bolt,2\nBackup,Bolt,5\nMill,"
                + MARKUP
                + ",1\nMill,"
                + FORMULA
                + ",1",
            "lanes",
            "from,to,lead_days,unit_cost\nMill,Depot,2,1\nBackup,Depot,2,1",
            "stocks",
            "site,item,on_hand,holding_cost\nDepot,Bolt,50,0.5\nDepot,"
                + MARKUP
                + ",5,0.5\nDepot,Washer,7,0",
            "markets",
            "site,item,price,mean\nDepot,Bolt,20,10\nDepot,"
                + MARKUP
                + ",20,1\nDepot,"
                + FORMULA
                + ",20,1");
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(folder.resolve(table.getKey() + ".csv"), table.getValue() + "\n");
    }
    return folder;
  }

  /** An event as JSON, with a new id. Single quotes in the fields stand for double ones. */
  static String event(Instant time, String type, String fields) {
    return "{'id':'%s','network':'shop','time':'%s','type':'%s'%s}"
        .formatted(UUID.randomUUID(), time, type, fields.isEmpty() ? "" : "," + fields)
        .replace('\'', '"');
  }

  static double onHand(ReplanProcess replan, String item) {
    return replan
        .get(API + "/status")
        .get("stocks")
        .valueStream()
        .filter(stock -> stock.get("item").asText().equals(item))
        .findAny()
        .orElseThrow()
        .get("onHand")
        .asDouble();
  }

  static long revision(ReplanProcess replan) {
    return replan.get(API + "/status").get("revision").asLong();
  }
}
