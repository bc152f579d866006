package io.replan.optimizer;

import io.replan.core.events.Disruption;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.tables.NetworkReader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds a small planning problem from inline CSV tables. Semicolons separate the rows. */
final class ProblemBuilder {
  static final LocalDate START = LocalDate.of(2027, 1, 4);
  private static final Clock CLOCK = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);

  private final Map<String, String> tables = new LinkedHashMap<>();
  private final List<Snapshot.Inbound> inbound = new ArrayList<>();
  private final List<Snapshot.Commitment> commitments = new ArrayList<>();
  private final List<Disruption> disruptions = new ArrayList<>();
  private final List<Snapshot.BlockedRoute> barred = new ArrayList<>();
  private List<Snapshot.PlannedOrder> published;
  private UnaryOperator<PlanOptions> options = given -> given.withGap(0);

  ProblemBuilder(int horizon) {
    with("settings", "setting,value;objective,accounting;start," + START + ";horizon," + horizon);
  }

  /** A shop that sells 10 of A a day at 10, and buys it at 4 with a day's lead time. */
  static ProblemBuilder shop(int horizon) {
    return new ProblemBuilder(horizon)
        .with("sites", "site,kind;Mill,supplier;Shop,warehouse")
        .with("items", "item;A")
        .with("supplies", "site,item,unit_cost;Mill,A,4")
        .with("lanes", "from,to,lead_days;Mill,Shop,1")
        .with("stocks", "site,item,on_hand,holding_cost;Shop,A,10,0.1")
        .with("markets", "site,item,price,mean;Shop,A,10,10");
  }

  /** A plant that makes 10 of A an hour without lead time or components, and sells 50 a day. */
  static ProblemBuilder works(int horizon, String shiftColumns, String shift) {
    return new ProblemBuilder(horizon)
        .with("sites", "site,kind," + shiftColumns + ";Works,plant," + shift)
        .with("items", "item;A")
        .with("recipes", "site,item,units_per_hour,unit_cost,lead_days;Works,A,10,1,0")
        .with("stocks", "site,item,holding_cost;Works,A,0.1")
        .with("markets", "site,item,price,mean;Works,A,10,50");
  }

  static Network example(String name) {
    return NetworkReader.read(Path.of(System.getProperty("replan.root"), "examples", name), CLOCK)
        .network();
  }

  static Route route(String from, String to, String item) {
    return new Route(new SiteId(from), new SiteId(to), new ItemId(item), "");
  }

  /** The plan of a problem, which has passed the verifier. */
  static PlanProjection solve(Problem problem) {
    try {
      return PlanVerifier.verify(problem, new Optimizer().solve(problem));
    } catch (PlanVerifier.InfeasiblePlanException e) {
      throw new AssertionError(e);
    }
  }

  /** What starts on a route, by period. */
  static double[] flows(PlanProjection result, Route route) {
    double[] flows = new double[result.problem().horizon().length()];
    result.plan().flows().stream()
        .filter(flow -> flow.route().equals(route))
        .forEach(flow -> flows[flow.period().index()] = flow.quantity());
    return flows;
  }

  static double[] served(PlanProjection result, String site, String item) {
    return result.problem().horizon().periods().stream()
        .mapToDouble(t -> result.served(Position.of(site, item), t))
        .toArray();
  }

  /** The same problem, with this plan's orders published. */
  static Problem republished(PlanProjection result) {
    Problem problem = result.problem();
    Snapshot was = problem.snapshot();
    return new Problem(
        problem.network(),
        new Snapshot(
            was.today(),
            was.stocks(),
            was.inbound(),
            was.commitments(),
            was.demand(),
            was.disruptions(),
            dated(result),
            was.barred()),
        problem.options());
  }

  /** The flows that are not deliveries. */
  static List<Plan.Flow> orders(PlanProjection result) {
    return result.plan().flows().stream()
        .filter(flow -> !result.problem().network().delivers(flow.route()))
        .toList();
  }

  ProblemBuilder with(String table, String rows) {
    tables.put(table, rows.replace(';', '\n') + "\n");
    return this;
  }

  ProblemBuilder setting(String name, Object value) {
    tables.merge("settings", name + "," + value + "\n", String::concat);
    return this;
  }

  ProblemBuilder options(UnaryOperator<PlanOptions> change) {
    options = change;
    return this;
  }

  ProblemBuilder firm(Route route, int depart, int arrive, double quantity) {
    String id = "F" + commitments.size();
    LocalDate leaves = START.plusDays(depart);
    LocalDate lands = START.plusDays(arrive);
    commitments.add(new Snapshot.Commitment(id, route, leaves, quantity, quantity));
    inbound.add(new Snapshot.Inbound(id, route, quantity, lands, lands, leaves, false));
    return this;
  }

  ProblemBuilder disrupted(Disruption disruption) {
    disruptions.add(disruption);
    return this;
  }

  ProblemBuilder barred(Route route, int day) {
    barred.add(new Snapshot.BlockedRoute(route, START.plusDays(day)));
    return this;
  }

  ProblemBuilder published(Route route, double... byPeriod) {
    published = new ArrayList<>();
    for (int t = 0; t < byPeriod.length; t++) {
      if (byPeriod[t] > 0) {
        published.add(new Snapshot.PlannedOrder(route, START.plusDays(t), byPeriod[t]));
      }
    }
    return this;
  }

  Network network() {
    return NetworkReader.readCsv("case", tables, CLOCK).network();
  }

  Problem problem() {
    Network network = network();
    Snapshot opening = Snapshot.opening(network);
    return new Problem(
        network,
        new Snapshot(
            START,
            opening.stocks(),
            Stream.concat(opening.inbound().stream(), inbound.stream()).toList(),
            commitments,
            opening.demand(),
            disruptions,
            published,
            barred),
        options.apply(PlanOptions.of(network)));
  }

  PlanProjection solve() {
    return solve(problem());
  }

  @Override
  public String toString() {
    return tables + " " + commitments + " " + disruptions;
  }

  private static List<Snapshot.PlannedOrder> dated(PlanProjection result) {
    Horizon horizon = result.problem().horizon();
    return orders(result).stream()
        .map(f -> new Snapshot.PlannedOrder(f.route(), horizon.startOf(f.period()), f.quantity()))
        .toList();
  }
}
