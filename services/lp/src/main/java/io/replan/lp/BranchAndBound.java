package io.replan.lp;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import org.jspecify.annotations.Nullable;

/**
 * Solves a mixed-integer program with SCIP. Unlike HiGHS in OR-Tools, SCIP accepts a starting
 * solution and returns its incumbent at a time limit.
 */
public final class BranchAndBound {
  private final LinearModel model;
  private double relativeGap;
  private double absoluteGap;
  private @Nullable Solution start;

  public BranchAndBound(LinearModel model) {
    this.model = model;
  }

  /** Stops once the optimality gap is at most this share of the objective. */
  public BranchAndBound withRelativeGap(double share) {
    relativeGap = share;
    return this;
  }

  /** Stops once the optimality gap is at most this amount. */
  public BranchAndBound withAbsoluteGap(double amount) {
    absoluteGap = amount;
    return this;
  }

  /** Starts from a known solution. The model may have gained columns since. */
  public BranchAndBound startingFrom(Solution known) {
    start = known;
    return this;
  }

  /** Returns the best solution found by the deadline, with the bound that was proven. */
  public LpResult solve(Deadline deadline) {
    MPModelProto.Builder proto = NativeSolvers.toProto(model, true);
    if (start != null) {
      PartialVariableAssignment.Builder hint = proto.getSolutionHintBuilder();
      for (int column = 0; column < start.columns(); column++) {
        hint.addVarIndex(column).addVarValue(start.value(new Variable(column)));
      }
    }
    MPSolver solver = NativeSolvers.open("SCIP", proto.build());
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, relativeGap);
      // SCIP would otherwise take Ctrl-C away from the JVM.
      solver.setSolverSpecificParametersAsString(
          "misc/catchctrlc = FALSE\nlimits/absgap = " + absoluteGap);
      solver.setTimeLimit(deadline.millisLeft());
      MPSolver.ResultStatus status = solver.solve(parameters);
      return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
          ? new LpResult.Solved(NativeSolvers.solutionOf(solver))
          : NativeSolvers.unsolved("SCIP", status, deadline);
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
