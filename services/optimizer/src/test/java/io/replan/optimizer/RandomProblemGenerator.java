package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.route;
import static java.util.stream.Collectors.joining;

import io.replan.core.events.Disruption;
import io.replan.core.network.Objective;
import io.replan.core.network.Route;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Random networks that use every planning column, with disruptions and impossible commitments. */
final class RandomProblemGenerator {
  private static final List<String> GOODS = List.of("A", "B");
  private static final List<String> STORES = List.of("North", "South");

  private final Random random;
  private final int horizon;

  private RandomProblemGenerator(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    horizon = 2 + random.nextInt(7);
  }

  static ProblemBuilder of(long seed) {
    RandomProblemGenerator generator = new RandomProblemGenerator(seed);
    ProblemBuilder made = generator.tables();
    generator.addFirmOrdersAndDisruptions(made);
    return made;
  }

  private ProblemBuilder tables() {
    return new ProblemBuilder(horizon)
        .with(
            "sites",
            "site,kind,storage,throughput,min_supply,handling_cost,hours,setup_hours,setup_cost,idle_cost,overtime_hours,overtime_cost"
                + row("Mill,supplier,", rare(100, 400), rare(5, 90), ",,,,,,")
                + row(
                    "Works,plant",
                    rare(50, 900),
                    ",,",
                    number(4, 12),
                    maybe(0, 2),
                    maybe(0, 80),
                    maybe(0, 9),
                    maybe(1, 4),
                    maybe(1, 30))
                + row("North,warehouse", rare(5, 120), rare(20, 90), "", maybe(0, 1), ",,,,,")
                + row("South,warehouse", rare(5, 120), rare(20, 90), "", maybe(0, 1), ",,,,,")
                + row("Town,customer,,,,,,,,,,"))
        .with(
            "items",
            "item,space,decimals"
                + each(
                    List.of("A", "B", "Part", "Raw"),
                    item -> row(item, maybe(0.1, 2), pick("", "", "1", "2"))))
        .with("bom", "item,component,quantity;Part,Raw,1.6;A,Part,2;B,Raw," + number(0.2, 3))
        .with(
            "supplies",
            "site,item,unit_cost,capacity,min_order,order_multiple"
                + each(
                    List.of("Raw", "B"),
                    item ->
                        row(
                            "Mill",
                            item,
                            number(0.5, 4),
                            rare(120, 300),
                            rare(10, 100),
                            pick("", "", "5", "12"))))
        .with(
            "recipes",
            "site,item,units_per_hour,unit_cost,lead_days,setup_hours,setup_cost"
                + each(
                    List.of("A", "B", "Part"),
                    item ->
                        row(
                            "Works",
                            item,
                            number(5, 40),
                            maybe(0, 2),
                            pick("0", "1"),
                            rare(0, 3),
                            rare(0, 60))))
        .with(
            "lanes",
            "from,to,item,lead_days,unit_cost,transit_cost,capacity,load_cost,units_per_load"
                + each(
                    List.of(
                        "Mill,Works,Raw",
                        "Mill,North,B",
                        "Works,North,",
                        "Works,South,A",
                        "Works,South,B",
                        "North,South,",
                        "South,North,",
                        "North,Town,",
                        "South,Town,"),
                    this::lane))
        .with(
            "stocks",
            "site,item,on_hand,holding_cost,min,max,under_cost,over_cost"
                + stock("Works", "Raw")
                + (random.nextInt(5) > 0 ? stock("Works", "Part") : "")
                + each(
                    GOODS, item -> stock("Works", item) + each(STORES, site -> stock(site, item))))
        .with(
            "pools",
            "pool,item,sites,min,max,min_share,under_cost"
                + row(
                    "both,A,North|South", number(0, 60), rare(60, 200), maybe(0, 0.5), maybe(0, 3)))
        .with(
            "markets",
            "site,item,price,mean,shortage,shortage_cost,min_fill"
                + each(List.of("Town,A", "Town,B", "North,A"), this::market));
  }

  private void addFirmOrdersAndDisruptions(ProblemBuilder made) {
    List<Route> routes =
        List.of(
            route("Mill", "Works", "Raw"),
            route("Works", "Works", "A"),
            route("Works", "South", "B"),
            route("North", "South", "A"),
            route("North", "Town", "A"));
    for (int i = random.nextInt(4); i > 0; i--) {
      int depart = random.nextInt(3);
      made.firm(pick(routes), depart, depart + random.nextInt(3), 1 + random.nextInt(120));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      Route hit = pick(routes);
      LocalDate start = ProblemBuilder.START.plusDays(random.nextInt(3));
      made.disrupted(
          new Disruption(
              "D" + i,
              random.nextInt(5) == 0 ? hit.to() : hit.from(),
              hit.makes() || random.nextBoolean() ? null : hit.to(),
              random.nextBoolean() ? null : hit.item(),
              start,
              random.nextBoolean() ? null : start.plusDays(random.nextInt(4)),
              pick(List.of(0.0, 0.37, 1.0)),
              random.nextInt(3),
              pick(List.of(1.0, 1.5)),
              pick(List.of(1.0, 2.0))));
    }
    Objective objective = pick(List.of(Objective.values()));
    made.options(options -> options.withObjective(objective).withoutSearch());
  }

  private String lane(String ends) {
    String loads = random.nextInt(4) == 0 ? number(5, 60) + "," + number(10, 80) : ",";
    String lead = ends.contains("Town") ? pick("0", "0", "1") : pick("0", "1", "2");
    return row(ends, lead, maybe(0, 2), rare(0, 0.2), rare(10, 80), loads);
  }

  private String stock(String site, String item) {
    return row(
        site, item, maybe(0, 90), maybe(0, 0.4), rare(0, 30), rare(30, 90), rare(0, 3), rare(0, 3));
  }

  private String market(String position) {
    return row(
        position,
        number(8, 40),
        number(0, 30),
        pick("lost", "backorder"),
        maybe(0, 9),
        rare(0.3, 1));
  }

  private static String row(String... cells) {
    return ";" + String.join(",", cells);
  }

  private static String each(List<String> keys, UnaryOperator<String> rows) {
    return keys.stream().map(rows).collect(joining());
  }

  private String number(double least, double most) {
    return Double.toString(Math.round(100 * random.nextDouble(least, most)) / 100.0);
  }

  private String maybe(double least, double most) {
    return random.nextBoolean() ? number(least, most) : "";
  }

  private String rare(double least, double most) {
    return random.nextInt(4) == 0 ? number(least, most) : "";
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
