package io.replan.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * The default objective as a policy for one shop with Poisson demand and lost sales, against the
 * optimal policy. Holding costs 1, and orders are placed before the period's demand. A state is the
 * stock on hand, followed by the arrivals of the periods before a new order's.
 */
class LostSalesOptimumTest {
  private static final int[] PENALTIES = {4, 9, 19, 39};

  /** Zipkin (2008), by penalty and then by lead time from 1 to 4. The mean demand is 5. */
  private static final double[][] OPTIMA = {
    {4.04, 4.40, 4.60, 4.73},
    {5.44, 6.09, 6.53, 6.84},
    {6.68, 7.66, 8.36, 8.89},
    {7.84, 9.11, 10.04, 10.79}
  };

  @Test
  void onZipkinsCasesItIsCloseToTheOptimum() {
    List<Double> ratios = new ArrayList<>();
    for (int row = 0; row < PENALTIES.length; row++) {
      for (int lead = 1; lead <= 4; lead++) {
        ratios.add(new Shop(5, PENALTIES[row], lead).sampledCost(400) / OPTIMA[row][lead - 1]);
      }
    }
    assertThat(ratios.stream().mapToDouble(r -> r).average().orElseThrow()).isBetween(0.99, 1.02);
    assertThat(Collections.max(ratios)).isLessThan(1.04);
  }

  @Test
  void forSlowMoversItIsCloseToADynamicProgram() {
    for (double mean : new double[] {0.1, 0.2, 0.35, 0.5, 1}) {
      for (int penalty : new int[] {5, 9, 39}) {
        for (int lead = 1; lead <= 3; lead++) {
          Shop shop = new Shop(mean, penalty, lead);
          double ratio =
              shop.exactCost(state -> List.of(shop.order(state))) / shop.optimum(mean < 1 ? 6 : 10);
          assertThat(ratio)
              .as("mean %s, penalty %s, lead %s", mean, penalty, lead)
              .isBetween(0.999, 1.05);
        }
      }
    }
  }

  @Test
  void anOrderThatWasPublishedForASaleThatDidNotComeIsPutOff() {
    Shop shop = new Shop(0.3, 19, 2);
    List<Snapshot.PlannedOrder> published =
        List.of(
            new Snapshot.PlannedOrder(Shop.ROUTE, ProblemBuilder.START, 1),
            new Snapshot.PlannedOrder(Shop.ROUTE, ProblemBuilder.START.plusDays(2), 1));

    assertThat(shop.plan(List.of(1, 0), published)).isOne();
    assertThat(shop.plan(List.of(2, 0), published)).isZero();
  }

  @Test
  void theDynamicProgramFindsAPublishedOptimum() {
    assertThat(new Shop(5, 9, 2).optimum(22)).isBetween(6.08, 6.10);
  }

  private static final class Shop {
    private static final Route ROUTE = ProblemBuilder.route("Mill", "Shop", "A");

    private final int penalty;
    private final int lead;
    private final double[] demand;
    private final Network network;
    private final Map<List<Integer>, Integer> orders = new HashMap<>();

    Shop(double mean, int penalty, int lead) {
      this.penalty = penalty;
      this.lead = lead;
      PoissonDistribution poisson = PoissonDistribution.of(mean);
      demand =
          IntStream.rangeClosed(0, poisson.inverseSurvivalProbability(1e-9))
              .mapToDouble(poisson::probability)
              .toArray();
      network =
          ProblemBuilder.shop(lead + 4)
              .with("supplies", "site,item,unit_cost;Mill,A,0")
              .with("lanes", "from,to,lead_days;Mill,Shop," + lead)
              .with("stocks", "site,item,holding_cost;Shop,A,1")
              .with(
                  "markets",
                  "site,item,price,shortage_cost,mean,sd;Shop,A,0,%s,%s,%s"
                      .formatted(penalty, mean, Math.sqrt(mean)))
              .network();
    }

    int order(List<Integer> state) {
      return orders.computeIfAbsent(state, unseen -> plan(unseen, null));
    }

    int plan(List<Integer> state, @Nullable List<Snapshot.PlannedOrder> published) {
      LocalDate today = ProblemBuilder.START;
      List<Snapshot.Inbound> inbound = new ArrayList<>();
      for (int t = 1; t < lead; t++) {
        LocalDate arrival = today.plusDays(t);
        inbound.add(
            new Snapshot.Inbound(
                "S" + t, ROUTE, state.get(t), arrival, arrival, arrival.minusDays(lead), true));
      }
      Snapshot snapshot =
          new Snapshot(
              today,
              List.of(new Snapshot.OnHand(Position.of("Shop", "A"), state.get(0))),
              inbound,
              List.of(),
              List.of(),
              List.of(),
              published,
              List.of());
      PlanOptions options =
          PlanOptions.of(network).withObjective(Objective.ONGOING).withoutSearch();
      return (int)
          new Optimizer()
              .solve(new Problem(network, snapshot, options)).flows().stream()
                  .filter(flow -> flow.period().index() == 0)
                  .mapToDouble(Plan.Flow::quantity)
                  .sum();
    }

    /**
     * The mean cost along one demand path. Each order is charged the expected cost of the period in
     * which it arrives, which removes most of the sampling error.
     */
    double sampledCost(int periods) {
      Random random = new Random(1);
      List<Integer> state = Collections.nCopies(lead, 0);
      int warmUp = 20;
      double total = 0;
      for (int t = -warmUp; t < periods; t++) {
        int order = order(state);
        total += t < 0 ? 0 : costOnArrival(state, order);
        int sold = 0;
        for (double u = random.nextDouble(); sold < demand.length - 1 && u > demand[sold]; sold++) {
          u -= demand[sold];
        }
        state = next(state, order, sold);
      }
      return total / periods;
    }

    private double costOnArrival(List<Integer> state, int order) {
      double[] left = {1};
      for (int arriving : state) {
        double[] after = new double[left.length + arriving];
        for (int stock = 0; stock < left.length; stock++) {
          for (int d = 0; d < demand.length; d++) {
            after[Math.max(0, stock + arriving - d)] += left[stock] * demand[d];
          }
        }
        left = after;
      }
      double cost = 0;
      for (int stock = 0; stock < left.length; stock++) {
        cost += left[stock] * periodCost(stock + order);
      }
      return cost;
    }

    double optimum(int maxPosition) {
      return exactCost(
          state ->
              IntStream.rangeClosed(0, maxPosition - state.stream().mapToInt(q -> q).sum())
                  .boxed()
                  .toList());
    }

    /** The least long-run cost with these choices of order, by damped relative value iteration. */
    double exactCost(Function<List<Integer>, List<Integer>> choices) {
      List<List<Integer>> states = new ArrayList<>(List.of(Collections.nCopies(lead, 0)));
      Map<List<Integer>, Integer> index = new HashMap<>(Map.of(states.get(0), 0));
      List<List<int[]>> moves = new ArrayList<>();
      for (int s = 0; s < states.size(); s++) {
        List<int[]> byOrder = new ArrayList<>();
        for (int order : choices.apply(states.get(s))) {
          int[] byDemand = new int[demand.length];
          for (int d = 0; d < demand.length; d++) {
            List<Integer> after = next(states.get(s), order, d);
            byDemand[d] = index.computeIfAbsent(after, unseen -> states.size());
            if (byDemand[d] == states.size()) {
              states.add(after);
            }
          }
          byOrder.add(byDemand);
        }
        moves.add(byOrder);
      }
      double[] value = new double[states.size()];
      double gain = 0;
      for (int round = 0; round < 1000; round++) {
        double[] before = value.clone();
        for (int s = 0; s < value.length; s++) {
          double best = Double.POSITIVE_INFINITY;
          for (int[] byDemand : moves.get(s)) {
            double expected = 0;
            for (int d = 0; d < demand.length; d++) {
              expected += demand[d] * (before[byDemand[d]] - before[0]);
            }
            best = Math.min(best, expected);
          }
          value[s] = (before[s] - before[0] + periodCost(states.get(s).get(0)) + best) / 2;
        }
        gain = 2 * value[0];
      }
      return gain;
    }

    private double periodCost(int stock) {
      double cost = 0;
      for (int d = 0; d < demand.length; d++) {
        cost += demand[d] * (d < stock ? stock - d : penalty * (d - stock));
      }
      return cost;
    }

    private static List<Integer> next(List<Integer> state, int order, int demanded) {
      List<Integer> next = new ArrayList<>(state.subList(1, state.size()));
      next.add(order);
      next.set(0, next.get(0) + Math.max(0, state.get(0) - demanded));
      return next;
    }
  }
}
