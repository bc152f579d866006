package io.replan.web.whatif;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Disruption;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.engine.NetworkView;
import io.replan.web.WebDependencies;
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

/** Answers one question at a time on the asker's thread, so that no live solve waits for it. */
@Singleton
public final class WhatIfService {
  private static final int MAX_DISRUPTIONS = 100;
  private static final double MAX_SOLVE_SECONDS = 60;

  private final Semaphore solvePermit = new Semaphore(1);
  private final Solver solver;
  private final ProjectionCache projections;

  WhatIfService(WebDependencies wiring, ProjectionCache projections) {
    this.solver = wiring.solver();
    this.projections = projections;
  }

  /** What is supposed, on top of the disruptions that there are. */
  public record Scenario(@Nullable List<DisruptionRequest> disruptions) {}

  public WhatIfComparison compare(NetworkView view, Scenario scenario) {
    List<Disruption> supposed = disruptionsOf(scenario, view);
    PlanProjection live = projections.require(view);
    PlanOptions usual = live.problem().options();
    PlanOptions options =
        usual.withTimeLimit(Math.min(MAX_SOLVE_SECONDS, usual.timeLimitSeconds()));
    var problem =
        new SolveRequest(0, scenarioSnapshot(live, supposed), options).problem(view.network());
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
    } finally {
      solvePermit.release();
    }
  }

  private static List<Disruption> disruptionsOf(Scenario scenario, NetworkView view) {
    List<DisruptionRequest> troubles = requireNonNullElse(scenario.disruptions(), List.of());
    if (troubles.isEmpty()
        || troubles.size() > MAX_DISRUPTIONS
        || troubles.stream().anyMatch(Objects::isNull)) {
      throw ProblemDetail.badRequest(
          "\"disruptions\" must list 1 to " + MAX_DISRUPTIONS + " disruptions.");
    }
    return troubles.stream()
        .flatMap(trouble -> trouble.expandToMarkets(view.network()).stream())
        .map(trouble -> trouble.toDisruption(view))
        .toList();
  }

  /** The live plan counts as published, so that what differs is what the scenario forces. */
  private static Snapshot scenarioSnapshot(PlanProjection live, List<Disruption> supposed) {
    Snapshot status = live.problem().snapshot();
    Horizon horizon = live.problem().horizon();
    return new Snapshot(
        status.today(),
        status.stocks(),
        status.inbound(),
        status.commitments(),
        status.demand(),
        Stream.concat(status.disruptions().stream(), supposed.stream()).toList(),
        live.plan().flows().stream()
            .map(
                flow ->
                    new Snapshot.PlannedOrder(
                        flow.route(), horizon.startOf(flow.period()), flow.quantity()))
            .toList(),
        status.barred());
  }
}
