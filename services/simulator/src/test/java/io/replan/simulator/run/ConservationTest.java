package io.replan.simulator.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.network.SupplierTerms;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.core.plan.Statement;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.SimulationTestNetworks;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.DigitalTwin;
import io.replan.simulator.twin.ItemRunStatistics;
import io.replan.simulator.twin.SimulationOutcome;
import io.replan.simulator.twin.SimulationScenario;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
  private static final Solver SOLVER = new Optimizer();
  private static final Offset<Double> TOLERANCE = within(1e-5);

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void goodsAndMoneyAreConservedAndThePlannerKnowsTheTrueStock(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = SimulationTestNetworks.random(random);
    List<Disruption> disruptions =
        List.of(
            SimulationTestNetworks.randomDisruption("a", network, random),
            SimulationTestNetworks.randomDisruption("b", network, random));
    check(
        network,
        new SimulationScenario(
            seed, DemandRecording.NONE, disruptions, random.nextInt(2), random.nextBoolean()),
        10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-dc", "furniture", "three-echelon"})
  void theSameHoldsInTheExamples(String example) {
    check(
        SimulationTestNetworks.example(example),
        SimulationScenario.undisrupted(1).withOutage(0.2),
        5);
  }

  private static void check(Network network, SimulationScenario scenario, int periods) {
    PlanOptions options = PlanOptions.of(network).withHorizon(Math.min(8, network.horizon()));
    InProcessPlannerPolicy policy = new InProcessPlannerPolicy(network, SOLVER, options);
    DigitalTwin twin = new DigitalTwin(network, scenario);
    List<Event> all = new ArrayList<>();
    int seen = 0;
    for (int period = 0; period < periods; period++) {
      all.addAll(twin.open());
      List<OrderChange> changes = policy.revise(List.copyOf(all.subList(seen, all.size())));
      seen = all.size();
      checkBooks(network, twin.outcome(), policy.books());
      all.addAll(twin.close(changes));
      checkGoods(network, twin.outcome());
    }
    checkMoney(network, twin.outcome(), all);
  }

  /** The planner counts components as on hand until their product is reported. */
  private static void checkBooks(Network network, SimulationOutcome truth, Books books) {
    Map<Position, Double> unexplained = new HashMap<>();
    books.stocks().forEach(s -> unexplained.merge(s.position(), s.quantity(), Double::sum));
    truth.stocks().forEach(s -> unexplained.merge(s.position(), -s.quantity(), Double::sum));
    for (var goods : truth.underWay().entrySet()) {
      if (goods.getKey().makes()) {
        for (Network.Input input : network.inputsOf(goods.getKey())) {
          unexplained.merge(input.position(), -goods.getValue() * input.perUnit(), Double::sum);
        }
      }
    }
    unexplained.forEach((at, gap) -> assertThat(gap).as("stock of %s", at).isCloseTo(0, TOLERANCE));
    assertThat(books.alerts())
        .extracting(Alert::kind)
        .doesNotContain(Alert.Kind.NEGATIVE_STOCK, Alert.Kind.UNMATCHED_RECEIPT);
  }

  private static void checkGoods(Network network, SimulationOutcome outcome) {
    Snapshot opening = Snapshot.opening(network);
    for (Item item : network.items()) {
      ItemId id = item.id();
      ItemRunStatistics statistics = outcome.items().get(id);
      double came =
          sum(opening.stocks(), s -> s.position().item().equals(id) ? s.quantity() : 0)
              + sum(opening.inbound(), s -> s.route().item().equals(id) ? s.quantity() : 0)
              + statistics.count(ItemRunStatistics.Count.BOUGHT)
              + statistics.count(ItemRunStatistics.Count.PRODUCED);
      double went =
          statistics.count(ItemRunStatistics.Count.SERVED)
              + statistics.count(ItemRunStatistics.Count.USED)
              + statistics.count(ItemRunStatistics.Count.DESTROYED);
      assertThat(outcome.closing(id)).as("goods of %s", id).isCloseTo(came - went, TOLERANCE);
    }
    assertThat(
            sum(network.markets(), Market::backlog)
                + outcome.total(ItemRunStatistics.Count.DEMANDED))
        .as("demand")
        .isCloseTo(
            outcome.total(ItemRunStatistics.Count.SERVED)
                + outcome.total(ItemRunStatistics.Count.LOST)
                + sum(outcome.backlog().values(), owed -> owed),
            TOLERANCE);
  }

  /** The statement agrees with the events at the tables' prices, and with the items' own. */
  private static void checkMoney(Network network, SimulationOutcome outcome, List<Event> events) {
    double revenue = 0;
    double purchases = 0;
    for (Event event : events) {
      if (event.fact() instanceof Fact.Fulfilled sale) {
        revenue += sale.quantity() * network.market(sale.market()).price();
        purchases += sale.quantity() * price(network, sale.from(), sale.market().item());
      } else if (event.fact() instanceof Fact.Departed goods) {
        purchases += goods.quantity() * price(network, goods.from(), goods.item());
      }
    }
    Statement statement = outcome.statement();
    assertThat(statement.amount(Statement.Line.REVENUE)).isCloseTo(revenue, TOLERANCE);
    assertThat(statement.amount(Statement.Line.PURCHASES)).isCloseTo(purchases, TOLERANCE);
    double shared =
        sum(
            List.of(
                Statement.Line.LOADS,
                Statement.Line.SETUPS,
                Statement.Line.IDLE,
                Statement.Line.OVERTIME),
            statement::amount);
    assertThat(statement.profit())
        .isCloseTo(sum(outcome.items().values(), t -> t.statement().profit()) - shared, TOLERANCE);
  }

  private static double price(Network network, SiteId seller, ItemId item) {
    SupplierTerms supply = seller == null ? null : network.supply(new Position(seller, item));
    return supply == null ? 0 : supply.unitCost();
  }

  private static <T> double sum(Collection<T> things, ToDoubleFunction<T> amount) {
    return things.stream().mapToDouble(amount).sum();
  }
}
