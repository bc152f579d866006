package io.replan.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import io.replan.lp.simplex.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Loads the native libraries of OR-Tools, and converts models and results to and from it. */
public final class NativeSolvers {
  private static boolean loaded;

  private NativeSolvers() {}

  /**
   * Makes sure that the solvers can be called.
   *
   * @throws IllegalStateException if they cannot run on this machine
   */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader hides its failures, so only a first call shows whether it worked.
      MPSolver.createSolver("GLOP").delete();
      loaded = true;
    } catch (RuntimeException | LinkageError e) {
      throw new IllegalStateException(
          ("The OR-Tools solvers did not load on %s %s. They need Windows, macOS or Linux with"
                  + " glibc, and a temporary folder from which libraries may run (now %s; set"
                  + " another with -Djava.io.tmpdir).")
              .formatted(
                  System.getProperty("os.name"),
                  System.getProperty("os.arch"),
                  System.getProperty("java.io.tmpdir")),
          e);
    }
  }

  /** A solver that holds this model. The caller must {@code delete} it. */
  static MPSolver open(String engine, MPModelProto model) {
    load();
    MPSolver solver = MPSolver.createSolver(engine);
    String fault = solver.loadModelFromProto(model);
    if (!fault.isEmpty()) {
      solver.delete();
      throw new IllegalArgumentException("The solver refuses the model: " + fault);
    }
    return solver;
  }

  /** A model in the format of OR-Tools, with or without its integrality requirements. */
  public static MPModelProto.Builder toProto(LinearModel model, boolean integral) {
    MPModelProto.Builder proto =
        MPModelProto.newBuilder().setMaximize(true).setObjectiveOffset(model.offset());
    for (int column = 0; column < model.columns(); column++) {
      Variable variable = new Variable(column);
      proto.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(model.lower(variable))
              .setUpperBound(model.upper(variable))
              .setObjectiveCoefficient(model.objectiveCoefficient(variable))
              .setIsInteger(integral && model.isInteger(column)));
    }
    SparseMatrix terms = model.terms();
    for (int row = 0; row < model.rows(); row++) {
      MPConstraintProto.Builder constraint =
          MPConstraintProto.newBuilder()
              .setLowerBound(model.rowLower(row))
              .setUpperBound(model.rowUpper(row));
      for (int entry = terms.start(row); entry < terms.end(row); entry++) {
        constraint.addVarIndex(terms.index(entry)).addCoefficient(terms.value(entry));
      }
      proto.addConstraint(constraint);
    }
    return proto;
  }

  static Solution solutionOf(MPSolver solver) {
    MPSolutionResponse found = solver.createSolutionResponseProto();
    return new Solution(
        array(found.getVariableValueCount(), found::getVariableValue),
        array(found.getDualValueCount(), found::getDualValue),
        array(found.getReducedCostCount(), found::getReducedCost),
        found.getObjectiveValue(),
        found.hasBestObjectiveBound() ? found.getBestObjectiveBound() : found.getObjectiveValue());
  }

  /** The result for a status that came without a usable solution. */
  static LpResult unsolved(String engine, MPSolver.ResultStatus status, Deadline deadline) {
    // The status of an interrupted solver proves nothing.
    if (deadline.passed()) {
      return new LpResult.OutOfTime();
    }
    return switch (status) {
      case INFEASIBLE -> new LpResult.Infeasible(true);
      case UNBOUNDED -> new LpResult.Failed("the objective is unbounded");
      // The time limit is the only limit that is set.
      case NOT_SOLVED, FEASIBLE -> new LpResult.OutOfTime();
      default -> new LpResult.Failed(engine + " ended with status " + status);
    };
  }

  private static double[] array(int size, IntToDoubleFunction element) {
    double[] array = new double[size];
    Arrays.setAll(array, element);
    return array;
  }
}
