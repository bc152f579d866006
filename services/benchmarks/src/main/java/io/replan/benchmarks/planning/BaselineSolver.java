package io.replan.benchmarks.planning;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.replan.benchmarks.TimedResult;
import io.replan.core.plan.Problem;
import io.replan.lp.NativeSolvers;
import io.replan.optimizer.rules.Formulation;
import java.util.List;
import java.util.regex.Pattern;

/** A general-purpose solver that is given the same model, with fractional orders allowed. */
enum BaselineSolver {
  SCIP(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING, true, "limits/gap = 0.001"),
  HIGHS_MIP(
      MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING,
      true,
      "output_flag=false\nmip_rel_gap=0.001"),
  CLP(MPModelRequest.SolverType.CLP_LINEAR_PROGRAMMING, false, ""),
  HIGHS(MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING, false, "output_flag=false"),
  GLOP(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING, false, "use_dual_simplex:true");

  private final MPModelRequest.SolverType type;
  private final boolean integer;
  private final String parameters;

  BaselineSolver(MPModelRequest.SolverType type, boolean integer, String parameters) {
    this.type = type;
    this.integer = integer;
    this.parameters = parameters;
  }

  /** The solvers for relaxations: those in REPLAN_LP_SOLVERS, or else all. */
  static List<BaselineSolver> forRelaxations() {
    String named = System.getenv().getOrDefault("REPLAN_LP_SOLVERS", "CLP HIGHS GLOP");
    return Pattern.compile(" ").splitAsStream(named).map(BaselineSolver::valueOf).toList();
  }

  /** Solves a problem. The time is that of the solver alone, without building the model. */
  TimedResult<BaselineSolver> time(Problem problem) {
    NativeSolvers.load();
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(NativeSolvers.toProto(Formulation.of(problem).linear(), integer))
            .setSolverType(type)
            .setSolverSpecificParameters(parameters)
            .build();
    return TimedResult.of(() -> solve(request));
  }

  private BaselineSolver solve(MPModelRequest request) {
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL
        && response.getStatus() != MPSolverResponseStatus.MPSOLVER_FEASIBLE) {
      throw new IllegalStateException(this + " ended with " + response.getStatus());
    }
    return this;
  }
}
