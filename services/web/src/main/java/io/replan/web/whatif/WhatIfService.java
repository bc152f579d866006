package io.replan.web.whatif;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Disruption;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.SolveFailedException;
import io.replan.core.plan.Solver;
import io.replan.engine.NetworkView;
import io.replan.web.actions.DisruptionRequest;
import io.replan.web.problems.ProblemDetail;
import io.replan.web.reports.ProjectionCache;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves what-if scenarios, one at a time, on the request's thread. It uses no solver worker, so no
 * live solve queues behind it.
 */
@Singleton
public final class WhatIfService {
  private static final int MAX_DISRUPTIONS = 100;
  private static final double MAX_SOLVE_SECONDS = 60;

  private final Semaphore solvePermit = new Semaphore(1);
  private final Solver solver;
  private final ProjectionCache projections;

  WhatIfService(Solver solver, ProjectionCache projections) {
    this.solver = solver;
    this.projections = projections;
  }

  /** Hypothetical disruptions, which apply in addition to the real ones. */
  public record Scenario(@Nullable List<DisruptionRequest> disruptions) {}

  public WhatIfComparison compare(NetworkView view, Scenario scenario) {
    List<Disruption> hypothetical = disruptionsOf(scenario, view);
    PlanProjection live = projections.require(view);
    PlanOptions liveOptions = live.problem().options();
    PlanOptions options =
        liveOptions.withTimeLimit(Math.min(MAX_SOLVE_SECONDS, liveOptions.timeLimitSeconds()));
    var problem =
        new SolveRequest(0, scenarioSnapshot(live, hypothetical), options).problem(view.network());
    if (!solvePermit.tryAcquire()) {
      throw ProblemDetail.of(
              Status.TOO_MANY_REQUESTS, "Another what-if is being solved. Try again shortly.")
          .exception();
    }
    try {
      long revision = view.books().latest().orElseThrow().revision();
      return WhatIfComparison.of(
          revision, live, PlanVerifier.verify(problem, solver.solve(problem)));
    } catch (PlanVerifier.InfeasiblePlanException e) {
      throw new IllegalStateException("The scenario's plan breaks a rule", e);
    } catch (SolveFailedException e) {
      throw ProblemDetail.unavailable("The scenario has no plan: " + e.getMessage());
    } finally {
      solvePermit.release();
    }
  }

  private static List<Disruption> disruptionsOf(Scenario scenario, NetworkView view) {
    List<DisruptionRequest> disruptions = requireNonNullElse(scenario.disruptions(), List.of());
    if (disruptions.isEmpty()
        || disruptions.size() > MAX_DISRUPTIONS
        || disruptions.stream().anyMatch(Objects::isNull)) {
      throw ProblemDetail.badRequest(
          "\"disruptions\" must list 1 to " + MAX_DISRUPTIONS + " disruptions.");
    }
    return disruptions.stream()
        .flatMap(disruption -> disruption.expandToMarkets(view.network()).stream())
        .map(disruption -> disruption.toDisruption(view))
        .toList();
  }

  /**
   * The live plan's snapshot plus the hypothetical disruptions. The live plan is entered as the
   * published one, so that change costs limit the differences to those that the scenario forces.
   */
  private static Snapshot scenarioSnapshot(PlanProjection live, List<Disruption> hypothetical) {
    Snapshot snapshot = live.problem().snapshot();
    Horizon horizon = live.problem().horizon();
    return new Snapshot(
        snapshot.today(),
        snapshot.stocks(),
        snapshot.inbound(),
        snapshot.commitments(),
        snapshot.demand(),
        Stream.concat(snapshot.disruptions().stream(), hypothetical.stream()).toList(),
        live.plan().flows().stream()
            .map(
                flow ->
                    new Snapshot.PlannedOrder(
                        flow.route(), horizon.startOf(flow.period()), flow.quantity()))
            .toList(),
        snapshot.barred(),
        snapshot.estimates());
  }
}
