package io.replan.simulator.experiment;

import io.replan.core.orders.OrderChange;
import io.replan.simulator.run.PlanningPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs simulations on a thread pool and reports progress. Results are returned in job order.
 *
 * @param onPeriod called after each simulated period, from any thread
 */
public record ParallelRunner(int threads, Runnable onPeriod) {

  /** Wraps a policy so that it reports each period, and stops when its thread is interrupted. */
  PlanningPolicy withProgress(PlanningPolicy policy) {
    return events -> {
      if (Thread.currentThread().isInterrupted()) {
        throw new IllegalStateException("The run was stopped.");
      }
      List<OrderChange> changes = policy.revise(events);
      onPeriod.run();
      return changes;
    };
  }

  /** Runs jobs that are not simulations, and reports progress once per job. */
  public <T> List<T> runSteps(List<Callable<T>> jobs) throws InterruptedException {
    return runAll(jobs.stream().map(this::reported).toList());
  }

  private <T> Callable<T> reported(Callable<T> job) {
    return () -> {
      T result = job.call();
      onPeriod.run();
      return result;
    };
  }

  /** The results in the order of their jobs. The first failure stops the rest. */
  <T> List<T> runAll(List<Callable<T>> jobs) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletionService<T> finished = new ExecutorCompletionService<>(pool);
      List<Future<T>> futures = jobs.stream().map(finished::submit).toList();
      for (int i = 0; i < futures.size(); i++) {
        finished.take().get();
      }
      List<T> results = new ArrayList<>();
      for (Future<T> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
