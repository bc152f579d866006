package io.replan.optimizer.rules;

import io.replan.core.plan.PlanningProblem;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.LpSolver;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;
import io.replan.optimizer.ongoing.OngoingObjective;
import java.util.List;

/** Which rules make up the planning model, and in which order. */
public final class Formulation {
  private Formulation() {}

  /** The model of a problem, under the objective that its options name. */
  public static PlanModel of(PlanningProblem problem) {
    return of(problem, FallbackLpSolver.simplexThenGlop(failure -> {}));
  }

  /** The same, with a choice of solver for any LP that is solved while the model is built. */
  public static PlanModel of(PlanningProblem problem, LpSolver.Factory solvers) {
    TerminalObjective goal =
        switch (problem.options().objective()) {
          case ONGOING -> new OngoingObjective(problem, solvers);
          case ACCOUNTING -> new AccountingObjective();
          case VALUE_ADDED -> new ValueAddedObjective(problem);
        };
    return of(problem, goal);
  }

  /** The model of a problem, under an objective of the caller's own. */
  public static PlanModel of(PlanningProblem problem, TerminalObjective goal) {
    // Bands shape the stock columns, so they come first. Balances close what the others add to.
    return PlanModel.of(
        problem,
        goal,
        List.of(
            new StockBandPenalties(),
            goal,
            new PoolBandPenalties(),
            new StorageLimit(),
            new LostSales(),
            new WithholdingPenalty(goal),
            new Backorders(),
            new MinimumFill(),
            new ProductionSetups(),
            new PlantHours(),
            new WholeLoads(),
            new SupplyCapacity(),
            new ThroughputLimit(),
            new MinimumSupply(),
            new FirmOrderFlows(),
            new ChangeCosts(),
            new TieBreaks(),
            new StockBalance(),
            goal::addTerminalValue));
  }
}
