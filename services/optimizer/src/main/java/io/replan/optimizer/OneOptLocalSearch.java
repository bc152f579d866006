package io.replan.optimizer;

import io.replan.core.plan.LotSize;
import io.replan.lp.Deadline;
import io.replan.lp.LinearModel;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.List;
import java.util.Optional;

/**
 * Improves a solution by changing one integer decision at a time: one lot, load or setup more or
 * less. Each move costs an LP solve, so reduced costs first rule out the moves that cannot gain.
 * Smaller models get more moves.
 */
record OneOptLocalSearch(LinearModel linear, LpSolver lp, Deadline deadline) {
  record Choice(Variable column, LotSize values) {}

  /** Whether the model is small enough for more than a few moves. */
  boolean worthwhile() {
    return affordableSolves() >= SolveTuning.MIN_LOCAL_SEARCH_MOVES;
  }

  /** Returns the LP solution at the best values found, and leaves them fixed. */
  Optional<Solution> apply(Solution start, List<Choice> choices) {
    choices.forEach(choice -> lp.fix(choice.column(), valueOf(choice, start)));
    return lp.solve(deadline).solution().map(fixed -> climb(fixed, choices));
  }

  private Solution climb(Solution start, List<Choice> choices) {
    Solution best = start;
    int solves = affordableSolves();
    int sinceGain = 0;
    for (int i = 0; sinceGain++ < choices.size() && solves > 0 && !deadline.passed(); i++) {
      Choice choice = choices.get(i % choices.size());
      double value = valueOf(choice, best);
      double slope = best.reducedCost(choice.column());
      double next = neighbour(choice, value, slope > 0);
      if (slope * (next - value) <= SolveTuning.MIN_MOVE_GAIN
          || next > linear.upper(choice.column())) {
        continue;
      }
      solves--;
      lp.fix(choice.column(), next);
      Solution tried = lp.solve(deadline).solution().orElse(best);
      if (tried.objective() > best.objective() + SolveTuning.MIN_MOVE_GAIN) {
        best = tried;
        sinceGain = 0;
      } else {
        lp.fix(choice.column(), value);
      }
    }
    return best;
  }

  private int affordableSolves() {
    return SolveTuning.LOCAL_SEARCH_WORK_LIMIT / Math.max(1, linear.columns());
  }

  private static double neighbour(Choice choice, double value, boolean above) {
    LotSize values = choice.values();
    return above ? values.up(value + values.step()) : values.down(value - values.step());
  }

  private static double valueOf(Choice choice, Solution solution) {
    return choice.values().down(solution.value(choice.column()) + choice.values().step() / 2);
  }
}
