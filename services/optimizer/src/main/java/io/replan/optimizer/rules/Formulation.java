package io.replan.optimizer.rules;

import io.replan.core.plan.Problem;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.LpSolver;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;
import io.replan.optimizer.ongoing.OngoingObjective;
import java.util.List;

/** Builds the planning model of a problem from its rules. */
public final class Formulation {
  private Formulation() {}

  /** The model of a problem, under the objective that its options name. */
  public static PlanModel of(Problem problem) {
    return of(problem, FallbackLpSolver.simplexThenGlop(failure -> {}));
  }

  /** The same, with a choice of solver for any LP that is solved while the model is built. */
  public static PlanModel of(Problem problem, LpSolver.Factory solvers) {
    TerminalObjective terminal =
        switch (problem.options().objective()) {
          case ONGOING -> new OngoingObjective(problem, solvers);
          case ACCOUNTING -> new AccountingObjective();
          case VALUE_ADDED ->
              problem.targets().inBusiness(problem.horizon().last().plus(1))
                  ? new ValueAddedObjective(problem)
                  : new AccountingObjective();
        };
    return of(problem, terminal);
  }

  /** The model of a problem, under an objective of the caller's own. */
  public static PlanModel of(Problem problem, TerminalObjective terminal) {
    // Bands define the stock columns, so they come first. Balances need all other flows.
    return PlanModel.of(
        problem,
        terminal,
        List.of(
            new StockBandPenalties(),
            terminal,
            new PoolBandPenalties(),
            new StorageLimit(),
            new LostSales(),
            new WithholdingPenalty(terminal),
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
            terminal::addTerminalValue));
  }
}
