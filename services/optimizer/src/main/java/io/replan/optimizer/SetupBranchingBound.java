package io.replan.optimizer;

import static java.util.Comparator.comparingDouble;

import io.replan.lp.Deadline;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Proves a tighter bound than the relaxation's, which pays for setups only in part. It branches on
 * setups with warm solves, always where the bound is highest, and looks for no plan.
 */
final class SetupBranchingBound {
  private final PlanModel model;
  private final LpSolver lp;
  private final Deadline deadline;
  private final List<FixedCharge> setups;

  SetupBranchingBound(PlanModel model, LpSolver lp, Deadline deadline) {
    this.model = model;
    this.lp = lp;
    this.deadline = deadline;
    setups = model.setups();
  }

  /** A bound on the program's objective with whole setups. It stops once that is low enough. */
  double from(Solution relaxed, double lowEnough) {
    lp.restore();
    PriorityQueue<Node> leaves = new PriorityQueue<>(comparingDouble(Node::bound).reversed());
    leaves.add(new Node(Map.of(), relaxed));
    for (int done = 0; done < SolveTuning.MAX_SETUP_BRANCHINGS && !deadline.passed(); done++) {
      Node highest = leaves.element();
      List<Node> children = highest.bound() > lowEnough ? branch(highest) : List.of();
      if (children.isEmpty()) {
        break;
      }
      leaves.remove();
      leaves.addAll(children);
    }
    return Math.min(relaxed.bound(), leaves.element().bound());
  }

  /** Both children, or none: a solve without an answer may have failed, and so proves nothing. */
  private List<Node> branch(Node node) {
    return setups.stream()
        .filter(setup -> setup.isFractional(node.solution()))
        .max(comparingDouble(setup -> unpaid(setup, node.solution())))
        .flatMap(
            setup ->
                child(node, setup, 0)
                    .flatMap(off -> child(node, setup, 1).map(on -> List.of(off, on))))
        .orElse(List.of());
  }

  private double unpaid(FixedCharge setup, Solution solution) {
    return -model.linear().objectiveCoefficient(setup.count())
        * (1 - solution.value(setup.count()));
  }

  private Optional<Node> child(Node parent, FixedCharge setup, int count) {
    Map<FixedCharge, Integer> decided = new HashMap<>(parent.decided());
    decided.put(setup, count);
    setups.forEach(each -> lp.restore(each.count()));
    decided.forEach((each, value) -> lp.fix(each.count(), value));
    return lp.solve(deadline)
        .solution()
        .filter(solution -> Double.isFinite(solution.bound()))
        .map(solution -> new Node(decided, solution));
  }

  /** The relaxation once some setups are decided. */
  private record Node(Map<FixedCharge, Integer> decided, Solution solution) {
    double bound() {
      return solution.bound();
    }
  }
}
