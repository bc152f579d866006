package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.START;
import static io.replan.optimizer.ProblemBuilder.orders;
import static io.replan.optimizer.ProblemBuilder.republished;
import static io.replan.optimizer.ProblemBuilder.solve;
import static io.replan.optimizer.ProblemBuilder.works;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Objective;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Statement;
import io.replan.lp.BranchAndBound;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.SimplexLpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.rules.Formulation;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomNetworksTest {
  /** The generator's highest price. The reference may gain about that much by splitting a unit. */
  private static final double ONE_SALE = 40;

  /**
   * SCIP solves the same model without the pipeline, once with orders and once without. The plan
   * must achieve most of the difference, even though it is made without search.
   */
  @Property(tries = 200, seed = "1")
  void plansAreFeasibleStateTheirObjectiveAndComeCloseToTheOptimum(@ForAll long seed)
      throws PlanVerifier.InfeasiblePlanException {
    Problem random = RandomProblemGenerator.of(seed).problem();
    Problem problem =
        new Problem(
            random.network(),
            random.snapshot(),
            random.options().withObjective(Objective.ACCOUNTING));
    SolveReport report = new Optimizer().solveWithReport(problem);
    Plan plan = report.plan();

    Statement statement = PlanVerifier.verify(problem, plan).statement();
    assertThat(plan.objective())
        .isCloseTo(
            statement.profit() - statement.amount(Statement.Line.BAND_PENALTIES), within(0.01));
    assertThat(plan.bound()).isFinite();

    double achieved =
        plan.objective() - report.phases().get(report.phases().size() - 1).violationCost();
    double withoutOrders = bestWithoutOrders(problem);
    PlanModel model = Formulation.of(problem);
    double reference = solveOnScip(model, 0.02 * (relaxation(model).objective() - withoutOrders));
    assertThat(achieved - withoutOrders)
        .isGreaterThan(0.75 * (reference - withoutOrders) - ONE_SALE);
  }

  @Property(tries = 60, seed = "2")
  void publishedOrdersStayWhenMovingThemCannotPay(@ForAll long seed) {
    ProblemBuilder costly = RandomProblemGenerator.of(seed).setting("change_cost", 1000);
    // Missing a commitment by less pays at any change cost.
    Assume.that(keepsCommitments(costly.problem()));
    PlanProjection first = costly.solve();

    assertThat(orders(solve(republished(first)))).isEqualTo(orders(first));
  }

  @Property(tries = 60, seed = "3")
  void lotSizingAgreesWithWagnerAndWhitin(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] demand = random.ints(random.nextInt(2, 13), 0, 90).toArray();
    int setup = random.nextInt(20, 400);
    double holding = random.nextInt(1, 30) / 10.0;
    String forecasts =
        IntStream.range(0, demand.length)
            .mapToObj(t -> ";Works,A," + START.plusDays(t) + "," + demand[t])
            .collect(joining());

    Plan plan =
        works(demand.length, "setup_cost", Integer.toString(setup))
            .with("recipes", "site,item,lead_days;Works,A,0")
            .with("stocks", "site,item,holding_cost;Works,A," + holding)
            .with("markets", "site,item,shortage_cost;Works,A,1000")
            .with("forecasts", "site,item,date,quantity" + forecasts)
            .solve()
            .plan();

    assertThat(-plan.profit()).isCloseTo(wagnerWhitin(demand, setup, holding), within(0.01));
    assertThat(plan.bound()).isCloseTo(plan.objective(), within(0.01));
  }

  private static double bestWithoutOrders(Problem problem) {
    PlanModel model = Formulation.of(problem);
    model.flows().all().stream()
        .filter(FlowColumn::order)
        .forEach(order -> model.linear().atMost(LinearExpression.of(order.quantity()), 0));
    return solveOnScip(model, 0);
  }

  /** The best penalised objective with whole loads, setups and lots, to within this amount. */
  private static double solveOnScip(PlanModel model, double gap) {
    new BranchAndBoundSearch(model, new OptimalityGap(model, Deadline.never()))
        .requireLots(relaxation(model));
    Solution best =
        new BranchAndBound(model.linear())
            .withAbsoluteGap(Math.max(0.5, gap))
            .solve(Deadline.never())
            .solution()
            .orElseThrow();
    return model.objectiveTerms().penalisedObjective(best);
  }

  private static boolean keepsCommitments(Problem problem) {
    PlanModel model = Formulation.of(problem);
    return model.objectiveTerms().violationCost(relaxation(model)) == 0;
  }

  private static Solution relaxation(PlanModel model) {
    return new SimplexLpSolver(model.linear()).solve(Deadline.never()).solution().orElseThrow();
  }

  /** least[t] is the cheapest way to cover the first t periods; each lot covers whole periods. */
  private static double wagnerWhitin(int[] demand, double setup, double holding) {
    double[] least = new double[demand.length + 1];
    for (int end = 1; end <= demand.length; end++) {
      least[end] = Double.POSITIVE_INFINITY;
      double carried = 0;
      double lot = 0;
      for (int start = end - 1; start >= 0; start--) {
        carried += holding * lot;
        lot += demand[start];
        least[end] = Math.min(least[end], least[start] + (lot > 0 ? setup : 0) + carried);
      }
    }
    return least[demand.length];
  }
}
