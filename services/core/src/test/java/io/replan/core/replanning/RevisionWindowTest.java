package io.replan.core.replanning;

import static io.replan.core.replanning.SmallNetwork.SHOP;
import static io.replan.core.replanning.SmallNetwork.START;
import static io.replan.core.replanning.SmallNetwork.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.store.InMemoryStore;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Revision windows on the wall clock. The plans here order and sell nothing. */
class RevisionWindowTest {
  private final Network network = SmallNetwork.network();
  private final NetworkPlanner planner =
      new NetworkPlanner(new InMemoryStore(), network, Clockwork.WALL);

  @BeforeEach
  void firstPlan() {
    planner.loadMasterData(null, hour(8));
    assertThat(planner.due(hour(8))).isTrue();
    assertThat(planner.revise(RevisionWindowTest::idle, hour(8)).orElseThrow().summary().figures())
        .isNotNull();
  }

  @Test
  void aWindowClosesAfterItsMinutesAndCostsNoSolveIfNothingChanged() {
    assertThat(planner.due(hour(9).minusSeconds(1))).isFalse();
    assertThat(planner.due(hour(9))).isTrue();
    assertThat(planner.closeWindow(hour(9))).isEmpty();
    assertThat(planner.due(hour(9))).isFalse();
  }

  @Test
  void aNewPeriodIsPlannedWithNoEvent() {
    assertThat(
            planner.revise(RevisionWindowTest::idle, hour(24)).orElseThrow().summary().triggers())
        .containsExactly("A new period");
  }

  @Test
  void onlyAnUrgentEventClosesTheWindowEarly() {
    planner.accept(new Event("count", hour(8), new Fact.Counted(SHOP, 3)), hour(8));
    assertThat(planner.due(hour(8))).isFalse();

    planner.accept(outage(), hour(8));
    assertThat(planner.due(hour(8))).isTrue();
  }

  @Test
  void windowsThatCloseDuringASolveMergeAndARepeatedResultIsIgnored() {
    planner.accept(new Event("count", hour(8), new Fact.Counted(SHOP, 3)), hour(8));
    SolveRequest request = planner.closeWindow(hour(9)).orElseThrow();
    Plan plan = idle(request.problem(network));

    assertThat(planner.due(hour(12))).isFalse();
    assertThat(planner.complete(request.id(), plan, hour(12))).isPresent();
    assertThat(planner.complete(request.id(), plan, hour(12))).isEmpty();
    assertThat(planner.due(hour(12))).isTrue();
  }

  @Test
  void aResultFromBeforeADisruptionIsDiscarded() {
    SolveRequest request = planner.closeWindow(hour(24)).orElseThrow();
    planner.accept(outage(), hour(24));

    assertThat(planner.complete(request.id(), idle(request.problem(network)), hour(24))).isEmpty();
    assertThat(planner.closeWindow(hour(24)).orElseThrow().snapshot().disruptions()).hasSize(1);
  }

  @Test
  void aPlanThatFailsTheVerifierIsNotPublishedAndAnAlertSaysSo() {
    Route lane = network.lanes().get(1).route();
    Plan unsound = new Plan(List.of(new Plan.Flow(lane, Period.NOW, 5000)), List.of(), 0, 0, 0, 0);

    Revision failed = planner.revise(problem -> unsound, hour(24)).orElseThrow();

    assertThat(failed.orders()).isEmpty();
    assertThat(failed.alerts())
        .extracting(Alert::kind, Alert::state)
        .containsExactly(tuple(Alert.Kind.SOLVER_FAILED, Alert.State.RAISED));
    assertThat(planner.revise(RevisionWindowTest::idle, hour(25)).orElseThrow().alerts())
        .extracting(Alert::kind, Alert::state)
        .containsExactly(tuple(Alert.Kind.SOLVER_FAILED, Alert.State.CLEARED));
  }

  private static Event outage() {
    return new Event(
        "outage",
        hour(8),
        new Fact.Disrupted(new Disruption("D", SHOP.site(), null, null, START, null, 0, 0, 1, 1)));
  }

  private static Plan idle(Problem problem) {
    double profit =
        new PlanProjection(problem, new Plan(List.of(), List.of(), 0, 0, 0, 0))
            .statement()
            .profit();
    return new Plan(List.of(), List.of(), profit, profit, profit, 0);
  }
}
