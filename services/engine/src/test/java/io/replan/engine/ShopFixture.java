package io.replan.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.network.Position;
import io.replan.core.plan.Snapshot;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A depot that sells ten bolts a day, with a cheap and an expensive supplier, and also stocks
 * washers.
 */
public final class ShopFixture {
  public static final Instant OPENING = Instant.parse("2026-01-05T08:00:00Z");

  private ShopFixture() {}

  public static Tables tables(String name, String... moreItems) {
    String stocks =
        Stream.of(moreItems).map(item -> "\nDepot," + item + ",1,0").collect(Collectors.joining());
    return read(name, texts("Depot,Bolt,50,0.5\nDepot,Washer,7,0" + stocks, moreItems));
  }

  /** The shop with two days of stock, an order in the ERP and a customer order open at go-live. */
  static Tables goingLive(String name) {
    Map<String, String> texts = new HashMap<>(texts("Depot,Bolt,20,0.5"));
    texts.put(
        "orders", "reference,from,to,item,quantity,arrival\n4500001,Mill,Depot,Bolt,15,2026-01-07");
    texts.put(
        "customer_orders", "order,line,site,item,date,quantity\nSO-1,10,Depot,Bolt,2026-01-07,40");
    return read(name, texts);
  }

  /** An event as JSON, with a new id. Single quotes in the fields stand for double ones. */
  public static byte[] event(String type, String fields) {
    return event(OPENING, type, fields);
  }

  public static byte[] event(Instant time, String type, String fields) {
    return "{'id':'%s','time':'%s','type':'%s'%s}"
        .formatted(UUID.randomUUID(), time, type, fields.isEmpty() ? "" : "," + fields)
        .replace('\'', '"')
        .getBytes(UTF_8);
  }

  public static byte[] adjusted(String item, int quantity) {
    return event(
        "inventory.adjusted", "'site':'Depot','item':'%s','quantity':%s".formatted(item, quantity));
  }

  public static byte[] millCloses() {
    return event(
        "disruption.reported",
        "'disruption':'fire','site':'Mill','start':'2026-01-05','capacity':0");
  }

  public static double onHand(List<Snapshot.OnHand> stocks, String item) {
    return stocks.stream()
        .filter(stock -> stock.position().equals(Position.of("Depot", item)))
        .mapToDouble(Snapshot.OnHand::quantity)
        .sum();
  }

  private static Map<String, String> texts(String stocks, String... moreItems) {
    return Map.of(
        "settings", "setting,value\nhorizon,12\ntime_limit_seconds,10",
        "sites", "site,kind\nMill,supplier\nBackup,supplier\nDepot,warehouse",
        "items", "item\nBolt\nWasher\n" + String.join("\n", moreItems),
        "supplies", "site,item,unit_cost\nMill,Bolt,2\nBackup,Bolt,5",
        "lanes", "from,to,lead_days,unit_cost\nMill,Depot,2,1\nBackup,Depot,2,1",
        "stocks", "site,item,on_hand,holding_cost\n" + stocks,
        "markets", "site,item,price,mean\nDepot,Bolt,20,10");
  }

  private static Tables read(String name, Map<String, String> texts) {
    return NetworkReader.readCsv(name, texts, Clock.fixed(OPENING, ZoneOffset.UTC)).tables();
  }
}
