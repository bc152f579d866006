package io.replan.optimizer;

import io.replan.lp.Deadline;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes setups whole by slope scaling (Kim and Pardalos 1999): a setup that the relaxation uses in
 * part is charged in full for that part, so slivers of production move into runs that are paid for.
 *
 * <pre>
 * price of a setup = its cost / the share of it that the last solve used
 * </pre>
 *
 * A {@link DivingHeuristic} that closes a sliver often finds it again a period later. It is still
 * the better of the two on some networks, so it has its turn when scaling gives up much.
 */
final class SlopeScalingHeuristic {
  private final PlanModel model;
  private final LpSolver lp;
  private final Deadline deadline;
  private final List<FixedCharge> setups;

  SlopeScalingHeuristic(PlanModel model, LpSolver lp, Deadline deadline) {
    this.model = model;
    this.lp = lp;
    this.deadline = deadline;
    setups = model.setups();
  }

  /** A solution with whole setups, which are left fixed in the program; failing that, this one. */
  Solution from(Solution relaxed) {
    Optional<Solution> scaled = anyInPart(relaxed) ? roundUp(scale(relaxed)) : Optional.empty();
    double allowed = SolveTuning.SCALING_GAP_SHARE * model.gapAmount(relaxed);
    if (scaled.isPresent()
        && (deadline.passed() || relaxed.objective() - scaled.get().objective() <= allowed)) {
      return scaled.get();
    }
    free();
    Optional<Solution> dived = new DivingHeuristic(model, lp, deadline, setups).apply(relaxed);
    Optional<Solution> best =
        Stream.concat(dived.stream(), scaled.stream())
            .max(Comparator.comparingDouble(Solution::objective));
    best.ifPresentOrElse(this::fix, this::free);
    return best.orElse(relaxed);
  }

  private Solution scale(Solution relaxed) {
    setups.stream()
        .filter(setup -> relaxed.value(setup.count()) <= PlanTolerances.INTEGRALITY)
        .forEach(setup -> price(setup, SolveTuning.UNUSED_SETUP_SHARE));
    Solution scaled = relaxed;
    for (int round = 0;
        round < SolveTuning.MAX_SCALING_ROUNDS && anyInPart(scaled) && !deadline.passed();
        round++) {
      Solution last = scaled;
      setups.stream()
          .filter(setup -> setup.isFractional(last))
          .forEach(
              setup ->
                  price(setup, Math.max(SolveTuning.MIN_SETUP_SHARE, last.value(setup.count()))));
      scaled = lp.solve(deadline).solution().orElse(last);
      if (sameShares(last, scaled)) {
        break;
      }
    }
    return scaled;
  }

  private boolean sameShares(Solution one, Solution other) {
    return setups.stream()
        .allMatch(
            setup ->
                Math.abs(one.value(setup.count()) - other.value(setup.count()))
                    <= PlanTolerances.INTEGRALITY);
  }

  private void price(FixedCharge setup, double share) {
    double gain = model.linear().objectiveCoefficient(setup.count());
    lp.setObjectiveCoefficient(setup.count(), Math.min(gain, gain / share));
  }

  private Optional<Solution> roundUp(Solution solution) {
    free();
    fix(solution);
    return lp.solve(deadline).solution();
  }

  private void fix(Solution solution) {
    for (FixedCharge setup : setups) {
      lp.fix(setup.count(), setup.neededFor(solution.value(setup.count())));
    }
  }

  private void free() {
    setups.forEach(setup -> lp.restore(setup.count()));
  }

  private boolean anyInPart(Solution solution) {
    return setups.stream().anyMatch(setup -> setup.isFractional(solution));
  }
}
