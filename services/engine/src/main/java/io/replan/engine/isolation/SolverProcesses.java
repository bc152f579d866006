package io.replan.engine.isolation;

import io.replan.core.network.Network;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.SolveFailedException;
import io.replan.core.plan.Solver;
import io.replan.engine.solving.SolveJob;
import io.replan.engine.solving.SolveJobResult;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A solver that runs each problem in a pool of child processes, one for each solve under way. Idle
 * children end after five minutes, except the last. All end when the parent does.
 */
public final class SolverProcesses implements Solver, AutoCloseable {
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);

  private record IdlePeriod(ChildSolverProcess child) {}

  private final List<String> javaArguments;
  private final Duration grace;
  private final Set<ChildSolverProcess> children = new HashSet<>();

  /** Most recently used first. */
  private final Deque<IdlePeriod> idle = new ArrayDeque<>();

  private boolean closed;

  /**
   * Starts no child yet.
   *
   * @param javaArguments make a JVM call {@link ChildSolverServer#serve} with one further argument
   * @param grace how long a solve may take beyond twice its time limit
   */
  public SolverProcesses(List<String> javaArguments, Duration grace) {
    this.javaArguments = javaArguments;
    this.grace = grace;
  }

  /**
   * Starts a child, so that the first solve need not wait for one.
   *
   * @throws IllegalStateException if the solver cannot run on this machine
   */
  public void warmUp() {
    ChildSolverProcess child = launch();
    child.ready();
    giveBack(child);
  }

  @Override
  public Plan solve(Problem problem) {
    ChildSolverProcess child = take(problem.network().stated());
    try {
      SolveJobResult result = child.solve(problem, SolveJob.timeout(problem.options(), grace));
      if (result.plan() == null) {
        throw new SolveFailedException(result.failure());
      }
      return result.plan();
    } finally {
      giveBack(child);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    children.forEach(ChildSolverProcess::close);
  }

  private synchronized ChildSolverProcess take(Network network) {
    idle.removeIf(each -> !each.child().alive());
    IdlePeriod chosen =
        idle.stream()
            .filter(each -> each.child().hasMasterDataOf(network))
            .findFirst()
            .orElse(idle.peekFirst());
    if (chosen == null) {
      return launch();
    }
    idle.remove(chosen);
    return chosen.child();
  }

  private synchronized ChildSolverProcess launch() {
    if (closed) {
      throw new IllegalStateException("the service is stopping");
    }
    children.removeIf(child -> !child.alive());
    ChildSolverProcess child = ChildSolverProcess.launch(javaArguments);
    children.add(child);
    return child;
  }

  private synchronized void giveBack(ChildSolverProcess child) {
    var period = new IdlePeriod(child);
    idle.addFirst(period);
    CompletableFuture.delayedExecutor(IDLE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
        .execute(() -> retire(period));
  }

  @SuppressWarnings("ReferenceEquality") // A child that was reused meanwhile has a new IdlePeriod.
  private synchronized void retire(IdlePeriod period) {
    if (idle.size() > 1 && idle.removeIf(each -> each == period)) {
      period.child().close();
    }
  }
}
