package io.replan.cli.audit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random network, and several events that arrive in one revision window. */
final class RandomWindow {
  static final LocalDate START = LocalDate.of(2027, 1, 4);

  /**
   * An event, and how a reason can name it.
   *
   * @param causes each as a kind and an id
   * @param phrases the same in the words of release 0.1.0, which has no causes
   */
  record Happening(String fields, Set<String> causes, List<String> phrases) {}

  /** The rows of each table, the header first. */
  final Map<String, List<List<String>>> tables = new LinkedHashMap<>();

  final List<Happening> events = new ArrayList<>();

  /** Whether the window ends on the next day, after a day of sales at the mean. */
  final boolean overnight;

  final List<String> usualSales = new ArrayList<>();

  private final Random random;
  private final List<String> suppliers = new ArrayList<>();
  private final List<String> depots = new ArrayList<>();
  private final List<String> items = new ArrayList<>();
  private final Map<String, Integer> usualFlow = new LinkedHashMap<>();
  private final Map<String, Integer> shipments = new LinkedHashMap<>();

  RandomWindow(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    overnight = random.nextInt(3) == 0;
    buildNetwork();
    Set<String> subjects = new HashSet<>();
    for (int wanted = between(2, 4); events.size() < wanted; ) {
      Happening event = anyEvent();
      if (event.causes().stream()
          .map(cause -> cause.split(" ", 2)[1])
          .noneMatch(subjects::contains)) {
        event.causes().forEach(cause -> subjects.add(cause.split(" ", 2)[1]));
        events.add(event);
      } else if (random.nextInt(10) == 0) {
        wanted--;
      }
    }
  }

  private void buildNetwork() {
    header("settings", "setting,value");
    header("sites", "site,kind,hours");
    header("items", "item");
    header("supplies", "site,item,unit_cost,capacity,order_multiple");
    header("recipes", "site,item,units_per_hour,unit_cost");
    header("bom", "item,component,quantity");
    header("lanes", "from,to,item,lead_days,unit_cost,capacity");
    header("stocks", "site,item,on_hand,holding_cost");
    header("markets", "site,item,price,mean,sd,shortage_cost");
    header("shipments", "id,from,to,item,quantity,arrival");
    header("closures", "site,weekdays");
    row("settings", "name", "n");
    row("settings", "start", START);
    row("settings", "horizon", between(10, 16));
    IntStream.rangeClosed(1, between(1, 2)).forEach(i -> suppliers.add("S" + i));
    IntStream.rangeClosed(1, between(1, 3)).forEach(i -> depots.add("D" + i));
    IntStream.rangeClosed(1, between(1, 3)).forEach(i -> items.add("P" + i));
    boolean hub = random.nextInt(3) > 0;
    boolean makes = hub && random.nextInt(3) == 0;
    suppliers.forEach(supplier -> row("sites", supplier, "supplier", ""));
    depots.forEach(depot -> row("sites", depot, "warehouse", ""));
    if (random.nextInt(4) == 0) {
      row("closures", suppliers.get(0), "sat|sun");
    }
    int total = 0;
    for (String item : items) {
      total += addItem(item, hub, makes);
    }
    if (hub) {
      row("sites", "HUB", makes ? "plant" : "hub", makes ? total * between(11, 20) / 100.0 : "");
    }
  }

  /** Returns the item's demand in a day. */
  private int addItem(String item, boolean hub, boolean makes) {
    int cost = between(4, 20);
    int total = 0;
    row("items", item);
    for (String depot : depots) {
      int mean = between(5, 40);
      total += mean;
      usualFlow.put(depot + "/" + item, mean);
      row("markets", depot, item, 2 * cost + 4, mean, random.nextBoolean() ? 0 : mean / 4, 0);
      row("stocks", depot, item, mean * between(2, 7), cost * 0.003);
      usualSales.add(fields("demand.fulfilled", depot + "/" + item, mean));
      if (hub) {
        row(
            "lanes",
            "HUB",
            depot,
            item,
            between(1, 2),
            0.3,
            random.nextInt(6) == 0 ? mean * 3 / 2 : "");
      }
    }
    String bought = makes ? "C" + item : item;
    if (hub) {
      usualFlow.put("HUB/" + item, total);
      row("stocks", "HUB", item, total * between(1, 4), cost * 0.002);
    }
    if (makes) {
      row("items", bought);
      row("bom", item, bought, 1);
      row("recipes", "HUB", item, 10, 1);
      usualFlow.put("HUB/" + bought, total);
      row("stocks", "HUB", bought, total * between(2, 5), cost * 0.001);
    }
    for (int i = 0; i < suppliers.size(); i++) {
      String supplier = suppliers.get(i);
      row(
          "supplies",
          supplier,
          bought,
          cost + i,
          random.nextInt(4) == 0 ? 2 * total : "",
          random.nextInt(3) == 0 ? 10 * between(1, 5) : "");
      for (String site : hub ? List.of("HUB") : depots) {
        row("lanes", supplier, site, bought, i == 0 ? between(3, 6) : between(1, 3), 0.5, "");
        for (int n = i == 0 ? between(1, 2) : 0; n > 0; n--) {
          String id = "SH-" + (shipments.size() + 1);
          shipments.put(id, between(2, 6));
          row(
              "shipments",
              id,
              supplier,
              site,
              bought,
              usualFlow.get(site + "/" + bought) * between(1, 4),
              START.plusDays(shipments.get(id)));
        }
      }
    }
    return total;
  }

  private Happening anyEvent() {
    String stock = pick(List.copyOf(usualFlow.keySet()));
    String market = pick(depots) + "/" + pick(items);
    String shipment = pick(List.copyOf(shipments.keySet()));
    String supplier = pick(suppliers);
    String date = "'" + START.plusDays(between(2, 13)) + "'";
    Set<String> demand = Set.of("demand " + market);
    List<String> demandWords =
        List.of("Demand for " + words(market), "Customer orders for " + words(market));
    return switch (random.nextInt(8)) {
      case 0, 1 ->
          new Happening(
              "'type':'shipment.delayed','shipment':'%s','arrival':'%s'"
                  .formatted(
                      shipment, START.plusDays(shipments.get(shipment) + (long) between(1, 6))),
              Set.of("late-supply " + shipment),
              List.of(shipment + " is "));
      case 2 ->
          new Happening(
              "'type':'shipment.cancelled','shipment':'" + shipment + "'",
              Set.of("lost-supply " + shipment),
              List.of("of " + shipment + " will"));
      case 3 ->
          new Happening(
              fields(
                  "inventory.adjusted",
                  stock,
                  usualFlow.get(stock) * (random.nextBoolean() ? -1 : between(1, 4))),
              Set.of("stock " + stock),
              List.of("Stock of " + words(stock)));
      case 4 ->
          new Happening(
              fields("demand.order", market, usualFlow.get(market) * between(2, 6))
                  + ",'order':'SO-"
                  + events.size()
                  + "','date':"
                  + date,
              demand,
              demandWords);
      case 5 ->
          new Happening(
              fields("demand.forecast", market, usualFlow.get(market) * pick(List.of(0, 2, 4)))
                  + ",'date':"
                  + date,
              demand,
              demandWords);
      default -> {
        int start = between(0, 4);
        String site = random.nextInt(4) == 0 && usualFlow.containsKey("HUB/P1") ? "HUB" : supplier;
        String effect =
            pick(
                List.of(
                    "'capacity':0",
                    "'capacity':0",
                    "'capacity':0.5",
                    "'delayDays':2",
                    "'costFactor':1.5"));
        yield new Happening(
            "'type':'disruption.reported','disruption':'at-%s','site':'%s','start':'%s','end':'%s',%s"
                .formatted(
                    site,
                    site,
                    START.plusDays(start),
                    START.plusDays(start + (long) between(2, 10)),
                    effect),
            Set.of("disruption at-" + site),
            Stream.of(" is down", " runs at", " takes ", " costs ")
                .map(verb -> site + verb)
                .toList());
      }
    };
  }

  private static String fields(String type, String position, int quantity) {
    String[] parts = position.split("/", -1);
    return "'type':'%s','site':'%s','item':'%s','quantity':%d"
        .formatted(type, parts[0], parts[1], quantity);
  }

  private static String words(String position) {
    String[] parts = position.split("/", -1);
    return parts[1] + " at " + parts[0];
  }

  private void header(String table, String columns) {
    tables.put(table, new ArrayList<>(List.of(List.of(columns.split(",", -1)))));
  }

  void row(String table, Object... cells) {
    tables.get(table).add(new ArrayList<>(Stream.of(cells).map(String::valueOf).toList()));
  }

  /** Sets a column in the rows whose first cells are these. */
  void set(String table, List<String> key, String column, String value) {
    List<List<String>> rows = tables.get(table);
    rows.stream()
        .skip(1)
        .filter(row -> row.subList(0, key.size()).equals(key))
        .forEach(row -> row.set(rows.get(0).indexOf(column), value));
  }

  private int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
