package io.replan.simulator;

import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.tables.NetworkReader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Networks for tests. */
public final class SimulationTestNetworks {
  public static final LocalDate START = LocalDate.of(2027, 1, 4);

  private SimulationTestNetworks() {}

  public static Network example(String name) {
    Path folder = Path.of(System.getProperty("replan.root"), "examples", name);
    return NetworkReader.read(folder, Clock.systemUTC()).network();
  }

  /**
   * A mill sells wood to a plant, which makes chairs for a shop. Each argument replaces a table, as
   * its name and then its rows, all separated by spaces.
   */
  public static Network chairs(String... replacements) {
    Stream<String> usual =
        Stream.of(
            "settings setting,value start," + START + " horizon,6",
            "sites site,kind,hours Mill,supplier, Plant,plant,8 Shop,warehouse, Town,customer,",
            "items item Wood Chair",
            "supplies site,item,unit_cost Mill,Wood,1",
            "recipes site,item,units_per_hour,unit_cost,lead_days Plant,Chair,5,2,1",
            "bom item,component,quantity Chair,Wood,2",
            "lanes from,to,item,lead_days,unit_cost"
                + " Mill,Plant,Wood,2,0 Plant,Shop,Chair,1,1 Shop,Town,Chair,0,1",
            "stocks site,item,on_hand,holding_cost"
                + " Plant,Wood,100,0 Plant,Chair,20,0 Shop,Chair,30,0.1",
            "markets site,item,price,mean,shortage_cost Town,Chair,20,10,5");
    Map<String, String> tables = new HashMap<>();
    Stream.concat(usual, Stream.of(replacements))
        .map(table -> table.strip().split("\\s+", 2))
        .forEach(table -> tables.put(table[0], table[1].replaceAll("\\s+", "\n")));
    return NetworkReader.readCsv("chairs", tables, Clock.systemUTC()).network();
  }

  /** The chair business with random limits, lead times, lots and markets. */
  public static Network random(Random random) {
    return chairs(randomTables(random));
  }

  /** The same with a second product on the same trucks, and orders that are open at go-live. */
  public static Network randomGoLive(Random random) {
    String[] tables = randomTables(random);
    Map<String, String> rows =
        Map.of(
            "settings", " release,{automatic|automatic|approve} overdue_days,{7|2}",
            "items", " Screw,0 Stool,0",
            "supplies", " Mill,Screw,0.1,, Mill,Stool,4,,",
            "bom", " Chair,Screw,4",
            "lanes",
                " Mill,Plant,Screw,,{0|2},0,0, Mill,Plant,Stool,,2,0,0, Plant,Shop,Stool,,{1|2},0,1,",
            "stocks", " Plant,Screw,{30|200},0.001 Plant,Stool,{0|20},0.01 Shop,Stool,10,0.05",
            "markets", " Shop,Stool,12,6,{0|2},normal,{lost,5,|backorder,2,}",
            "shipments", " WO-0,Plant,Plant,Chair,6,2027-01-05");
    Stream<String> goLive =
        Stream.of(
            "orders reference,from,to,item,quantity,arrival,depart"
                + " P-1,Mill,Plant,Wood,40,2027-01-{03|05|09}, P-2,Mill,Plant,Stool,12,{2026-10-01|2027-01-08},"
                + " T-1,Plant,Shop,Chair,{5|30},2027-01-08,{|2027-01-02|2027-01-06} W-1,Plant,Plant,Chair,{9|35},2027-01-{05|10},",
            "customer_orders order,line,site,item,date,quantity"
                + " C-1,1,Shop,Stool,2027-01-{02|05},{4|40} C-1,2,Shop,Stool,2027-01-07,9 C-2,,Town,Chair,2027-01-{03|08},{3|25}");
    return chairs(
        Stream.concat(
                Stream.of(tables)
                    .map(table -> table + rows.getOrDefault(table.split(" ", 2)[0], "")),
                goLive)
            .map(table -> fill(random, table))
            .toArray(String[]::new));
  }

  /** A stop, a slowdown or a delay at a site or on a lane, within the first eight periods. */
  public static Disruption randomDisruption(String id, Network network, Random random) {
    Route lane = network.lanes().get(random.nextInt(network.lanes().size())).route();
    int days = network.settings().periodDays();
    LocalDate start = network.settings().start().plusDays(random.nextInt(8 * days));
    boolean onLane = random.nextBoolean();
    return new Disruption(
        id,
        onLane || random.nextInt(4) > 0 ? lane.from() : lane.to(),
        onLane ? lane.to() : null,
        null,
        start,
        random.nextInt(4) == 0 ? null : start.plusDays(random.nextInt(3 * days)),
        random.nextInt(3) / 2.0,
        random.nextInt(2),
        1,
        1 + random.nextInt(2) * 0.7);
  }

  private static String[] randomTables(Random random) {
    return new String[] {
      fill(
          random,
          "settings setting,value start,2027-01-04 horizon,6 period_days,{1|1|2|7}"
              + " timezone,{UTC|Pacific/Auckland|America/Los_Angeles}"
              + " firm_periods,{0|0|1} approve_above,{||150}"),
      fill(
          random,
          """
            sites site,kind,hours,setup_hours,setup_cost,overtime_hours,throughput,handling_cost
            Mill,supplier,,,,,{|70}, Plant,plant,{4|8},{0|1},{0|9},{0|2},,
            Shop,warehouse,,,,,{|25},0.1 Town,customer,,,,,,
            """),
      fill(random, "items item,decimals Wood,{0|2} Chair,{0|1}"),
      fill(
          random,
          "supplies site,item,unit_cost,min_order,order_multiple"
              + " Mill,Wood,1,{|20},{|5} Mill,Chair,12,,"),
      fill(random, "recipes site,item,units_per_hour,unit_cost,lead_days Plant,Chair,5,2,{0|1|3}"),
      fill(random, "bom item,component,quantity Chair,Wood,{2|1.6}"),
      fill(
          random,
          """
            lanes from,to,item,mode,lead_days,lead_days_sd,unit_cost,capacity
            Mill,Plant,Wood,,{0|2},{0|1},0, Plant,Shop,Chair,,{0|1|2},{0|1},1,{|30}
            Shop,Town,Chair,,{0|0|1},{0|1},1, {Plant|Mill},Town,Chair,expedited,0,0,6,{|4}
            """),
      fill(
          random,
          "stocks site,item,on_hand,holding_cost"
              + " Plant,Wood,{0|100},0.01 Plant,Chair,{0|20},0.05 Shop,Chair,{0|30},0.1"),
      fill(
          random,
          """
            markets site,item,price,mean,sd,distribution,shortage,shortage_cost,backlog
            Town,Chair,20,10,{0|4},{normal|lognormal|poisson},{lost,5,|backorder,2,|backorder,2,7}
            Shop,Chair,22,{0.4|5},2,{normal|lognormal|poisson},{lost,5,|backorder,2,3}
            """),
      "shipments id,from,to,item,quantity,arrival SH-1,Plant,Shop,Chair,8,2027-01-06"
    };
  }

  /** Replaces each {a|b} by one of its choices. */
  private static String fill(Random random, String template) {
    return Pattern.compile("\\{([^}]*)}")
        .matcher(template)
        .replaceAll(
            match -> {
              String[] choices = match.group(1).split("\\|", -1);
              return choices[random.nextInt(choices.length)];
            });
  }
}
