package io.replan.optimizer.linear;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;

/** Loads the native libraries of OR-Tools, once for the process. */
public final class NativeSolvers {
  private static volatile boolean loaded;

  private NativeSolvers() {}

  /**
   * Makes sure that the solvers can be called.
   *
   * @throws IllegalStateException if they cannot run on this machine
   */
  public static void load() {
    if (!loaded) {
      loadAndTry();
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

  /** The loader hides its failures, so only a first call shows whether it worked. */
  private static synchronized void loadAndTry() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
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
}
