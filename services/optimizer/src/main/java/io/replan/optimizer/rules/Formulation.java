package io.replan.optimizer.rules;

import io.replan.core.plan.Problem;
import io.replan.optimizer.model.Goal;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.ongoing.Ongoing;
import java.util.List;

/** Which rules make up the planning model, and in which order. */
public final class Formulation {
  private Formulation() {}

  /** The model of a problem, under the objective that its options name. */
  public static PlanModel of(Problem problem) {
    Goal goal =
        switch (problem.options().objective()) {
          case ONGOING -> new Ongoing(problem);
          case ACCOUNTING -> new Accounting();
          case VALUE_ADDED -> new ValueAdded(problem);
        };
    return of(problem, goal);
  }

  /** The model of a problem, under an objective of the caller's own. */
  public static PlanModel of(Problem problem, Goal goal) {
    // Bands shape the stock columns, so they come first. Balances close what the others add to.
    return PlanModel.of(
        problem,
        goal,
        List.of(
            new Bands(),
            goal,
            new PoolTotals(),
            new StorageLimit(),
            new LostSales(),
            new SellFirst(goal),
            new Backorders(),
            new MinimumFill(),
            new Setups(),
            new PlantHours(),
            new WholeLoads(),
            new SupplyCapacity(),
            new Throughput(),
            new MinimumSupply(),
            new FirmClaims(),
            new ChangeCosts(),
            new TieBreaks(),
            new StockBalance(),
            goal::addTerminalValue));
  }
}
