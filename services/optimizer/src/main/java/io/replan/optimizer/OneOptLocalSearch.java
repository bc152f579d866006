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
 * Improves the coarse decisions of a plan one at a time: a lot, a load or a setup more or less. The
 * relaxation judges each move, and its reduced costs rule out those that cannot pay. The smaller
 * the model, the more moves are tried.
 */
final class OneOptLocalSearch {
  /** The work that a search may do, in solves times columns. */
  private static final int EFFORT = 30_000;

  private static final int FEWEST_MOVES = 5;
  private static final double LEAST_GAIN = 1e-3;

  /** A column, and the values that it may take. */
  record Choice(Variable column, LotSize values) {}

  private final LinearModel linear;
  private final LpSolver program;
  private final Deadline deadline;

  OneOptLocalSearch(LinearModel linear, LpSolver program, Deadline deadline) {
    this.linear = linear;
    this.program = program;
    this.deadline = deadline;
  }

  /** Whether the model is small enough for more than a few moves. */
  boolean worthwhile() {
    return affordableSolves() >= FEWEST_MOVES;
  }

  /** The relaxation at the best choices found from a start. They are left fixed in the program. */
  Optional<Solution> from(Solution start, List<Choice> choices) {
    choices.forEach(choice -> program.fix(choice.column(), valueOf(choice, start)));
    return program.solve(deadline).solution().map(fixed -> climb(fixed, choices));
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
      if (slope * (next - value) <= LEAST_GAIN || next > linear.upper(choice.column())) {
        continue;
      }
      solves--;
      program.fix(choice.column(), next);
      Solution tried = program.solve(deadline).solution().orElse(best);
      if (tried.objective() > best.objective() + LEAST_GAIN) {
        best = tried;
        sinceGain = 0;
      } else {
        program.fix(choice.column(), value);
      }
    }
    return best;
  }

  private int affordableSolves() {
    return EFFORT / Math.max(1, linear.columns());
  }

  private static double neighbour(Choice choice, double value, boolean above) {
    LotSize values = choice.values();
    return above ? values.up(value + values.step()) : values.down(value - values.step());
  }

  private static double valueOf(Choice choice, Solution solution) {
    return choice.values().down(solution.value(choice.column()) + choice.values().step() / 2);
  }
}
