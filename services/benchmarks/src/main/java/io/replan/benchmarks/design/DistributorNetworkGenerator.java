package io.replan.benchmarks.design;

import io.replan.core.network.Network;
import io.replan.tables.NetworkReader;
import java.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up distributor of one item, with sites scattered over a plain of 4,000 by 2,000 km.
 * Periods are weeks. Each supplier can stock every site, and a cheaper supplier is slower and less
 * punctual.
 */
final class DistributorNetworkGenerator {
  private static final int SUPPLIERS = 5;
  private static final int SITES = 70;
  private static final int MARKETS = 900;
  private static final int NEAREST = 8;
  private static final double PRICE = 40;

  private record Place(String id, double x, double y) {
    double distanceTo(Place other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  private final Random random;
  private final Map<String, StringBuilder> tables = new LinkedHashMap<>();

  private DistributorNetworkGenerator(long seed) {
    random = new Random(seed);
  }

  /** Holding is the cost of a year in stock, as a share of the price. */
  static Network of(long seed, double holding) {
    return new DistributorNetworkGenerator(seed).build(holding);
  }

  private Network build(double holding) {
    row("settings", "setting,value\nperiod_days,7\nstart,2027-01-04\nservice_level,0.98");
    row("items", "item\nX");
    row("sites", "site,kind,handling_cost,review_days");
    row("supplies", "site,item,unit_cost");
    row("stocks", "site,item,holding_cost");
    row("markets", "site,item,mean,sd");
    row("lanes", "from,to,lead_days,lead_days_sd,unit_cost");
    List<Place> sites = scatter("W", SITES);
    for (Place site : sites) {
      row("sites", site.id(), "warehouse", between(0.8, 1.2), 7);
      row("stocks", site.id(), "X", between(0.8, 1.2) * holding * PRICE / 52);
    }
    scatter("S", SUPPLIERS).forEach(supplier -> addSupplier(supplier, sites));
    scatter("M", MARKETS).forEach(market -> addMarket(market, sites));
    Map<String, String> texts = new LinkedHashMap<>();
    tables.forEach((name, text) -> texts.put(name, text.toString()));
    return NetworkReader.readCsv("distributor", texts, Clock.systemUTC()).network();
  }

  private void addSupplier(Place supplier, List<Place> sites) {
    double slowness = random.nextDouble();
    row("sites", supplier.id(), "supplier", "", "");
    row("supplies", supplier.id(), "X", PRICE * (1 - 0.03 * slowness));
    for (Place site : sites) {
      double km = supplier.distanceTo(site);
      double days = 5 + 30 * slowness + km / 600;
      row("lanes", supplier.id(), site.id(), days, days * between(0.1, 0.3), 0.3 + 0.0004 * km);
    }
  }

  private void addMarket(Place market, List<Place> sites) {
    double mean = 30 * Math.exp(random.nextGaussian());
    row("sites", market.id(), "customer", "", "");
    row("markets", market.id(), "X", mean, mean * between(0.3, 1.5));
    sites.stream()
        .sorted(Comparator.comparingDouble(market::distanceTo))
        .limit(NEAREST)
        .forEachOrdered(
            site ->
                row("lanes", site.id(), market.id(), 1, 0, 0.5 + 0.002 * market.distanceTo(site)));
  }

  private List<Place> scatter(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> new Place(prefix + n, between(0, 4000), between(0, 2000)))
        .toList();
  }

  private double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  private void row(String table, Object... cells) {
    tables
        .computeIfAbsent(table, name -> new StringBuilder())
        .append(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",")))
        .append('\n');
  }
}
