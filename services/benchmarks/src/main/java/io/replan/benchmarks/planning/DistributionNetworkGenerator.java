package io.replan.benchmarks.planning;

import io.replan.core.network.Network;
import io.replan.tables.NetworkReader;
import java.time.Clock;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A generated distribution network: 3 suppliers, 3 hubs and 14 depots over 26 weeks. Each item has
 * two suppliers and each depot two hubs. All items share the sites' storage and the suppliers'
 * throughput, and the cheapest supplier cannot meet the demand for its items.
 */
public final class DistributionNetworkGenerator {
  private static final int SUPPLIERS = 3;
  private static final int HUBS = 3;
  private static final int DEPOTS = 14;

  /** Each supplier's throughput, as a share of all demand. */
  private static final double[] THROUGHPUT = {0.35, 0.45, 0.5};

  /** Storage, in weeks of a site's flow. Depots want to hold one week's. */
  private static final double DEPOT_WEEKS = 0.95;

  private static final double HUB_WEEKS = 2;

  private final SplittableRandom random;
  private final Map<String, StringBuilder> tables = new TreeMap<>();
  private final double[] spaceSold = new double[DEPOTS];
  private double unitsSold;

  private DistributionNetworkGenerator(long seed) {
    random = new SplittableRandom(seed);
    row(
        "settings",
        "setting,value\nname,catalogue\nstart,2027-01-04\nperiod_days,7\nhorizon,26\ngap,0.01");
    row("items", "item,space");
    row("sites", "site,kind,throughput,storage");
    row("supplies", "site,item,unit_cost");
    row("lanes", "from,to,item,lead_days,unit_cost");
    row("stocks", "site,item,on_hand,holding_cost,min");
    row("markets", "site,item,price,mean,sd,shortage,shortage_cost");
  }

  /** The text of each CSV file, by the name of its table. */
  public static Map<String, String> files(int items, long seed) {
    DistributionNetworkGenerator generator = new DistributionNetworkGenerator(seed);
    for (int item = 0; item < items; item++) {
      generator.addItem("I" + item);
    }
    generator.addSites();
    Map<String, String> files = new TreeMap<>();
    generator.tables.forEach((name, text) -> files.put(name, text.toString()));
    return files;
  }

  public static Network network(int items, long seed) {
    return NetworkReader.readCsv("catalogue", files(items, seed), Clock.systemUTC()).network();
  }

  private void addItem(String item) {
    double cost = Math.exp(random.nextDouble(1, 4));
    double price = cost * random.nextDouble(1.6, 2.6);
    double space = random.nextInt(1, 9) / 4.0;
    double popularity = Math.exp(random.nextDouble(2.5, 5));
    double holding = 0.005 * cost;
    row("items", item, space);
    int missing = random.nextInt(SUPPLIERS);
    for (int supplier = 0; supplier < SUPPLIERS; supplier++) {
      if (supplier != missing) {
        row(
            "supplies",
            "S" + supplier,
            item,
            cost * (1 + 0.08 * supplier + random.nextDouble(0.1)));
        for (int hub = 0; hub < HUBS; hub++) {
          row(
              "lanes",
              "S" + supplier,
              "H" + hub,
              item,
              7 * (supplier == 0 ? 2 : 1),
              space * random.nextDouble(0.1, 0.3));
        }
      }
    }
    double[] throughHub = new double[HUBS];
    for (int depot = 0; depot < DEPOTS; depot++) {
      long mean = Math.round(popularity * random.nextDouble(0.5, 1.5));
      row("lanes", "H" + depot % HUBS, "D" + depot, item, 7, space * random.nextDouble(0.1, 0.2));
      row(
          "lanes",
          "H" + (depot + 1) % HUBS,
          "D" + depot,
          item,
          7,
          space * random.nextDouble(0.2, 0.4));
      row(
          "stocks",
          "D" + depot,
          item,
          Math.round(mean * random.nextDouble(1.2, 2.2)),
          holding,
          mean);
      row("markets", "D" + depot, item, price, mean, 0.3 * mean, "lost", 0.2 * price);
      throughHub[depot % HUBS] += mean;
      spaceSold[depot] += space * mean;
      unitsSold += mean;
    }
    for (int hub = 0; hub < HUBS; hub++) {
      row(
          "stocks",
          "H" + hub,
          item,
          Math.round(throughHub[hub] * random.nextDouble(1.5, 2.5)),
          0.8 * holding,
          "");
    }
  }

  private void addSites() {
    for (int supplier = 0; supplier < SUPPLIERS; supplier++) {
      row("sites", "S" + supplier, "supplier", Math.round(THROUGHPUT[supplier] * unitsSold), "");
    }
    for (int hub = 0; hub < HUBS; hub++) {
      row(
          "sites",
          "H" + hub,
          "hub",
          "",
          Math.round(HUB_WEEKS * Arrays.stream(spaceSold).sum() / HUBS));
    }
    for (int depot = 0; depot < DEPOTS; depot++) {
      row("sites", "D" + depot, "warehouse", "", Math.round(DEPOT_WEEKS * spaceSold[depot]));
    }
  }

  private void row(String table, Object... cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(
          cell instanceof Double number
              ? Double.toString(Math.rint(number * 1000) / 1000)
              : cell.toString());
    }
    tables.computeIfAbsent(table, name -> new StringBuilder()).append(line);
  }
}
