package io.replan.stories;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.orders.Order;
import io.replan.core.plan.SolveFailedException;
import io.replan.optimizer.Optimizer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A failed solve cancels no order. */
class LastPlanStandsTest {
  private final StoryDriver planner = StoryDriver.shop(60);

  @Test
  void theRevisionAndTheAlertSayThatTimeRanOut() {
    planner.revise();
    List<Order> before = planner.orders();
    planner.solveWith(
        problem -> {
          throw new SolveFailedException("time ran out");
        });
    planner.receive(new Fact.ReplanRequested("test"));

    Revision.Summary summary = planner.reviseIfDue().orElseThrow().summary();

    assertThat(summary.failure()).isEqualTo("time ran out");
    assertThat(summary.retired()).isFalse();
    assertThat(planner.alerts(Alert.Kind.SOLVER_FAILED))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .endsWith(": time ran out");
    assertThat(planner.orders()).isNotEmpty().isEqualTo(before);

    planner.solveWith(new Optimizer());
    assertThat(planner.reviseIfDue().orElseThrow().summary().figures()).isNotNull();
    assertThat(planner.alerts(Alert.Kind.SOLVER_FAILED)).isEmpty();
  }

  @Test
  void ordersBeyondAShortenedHorizonStay() {
    planner.revise();
    planner.publish("settings", "setting,value\nstart," + StoryDriver.START + "\nhorizon,5");

    assertThat(planner.failToRevise().orders()).isEmpty();
  }

  @Test
  void ordersThatPiledUpDuringDowntimeWaitForAPlan() {
    planner.revise();
    planner.turnTo(7);

    assertThat(planner.failToRevise().orders()).isEmpty();
  }

  @Test
  void aWindDownIsNoFailure() {
    planner.revise();
    planner.receive(new Fact.ModeChanged(OperatingMode.RETIRED, "test"));

    Revision.Summary summary = planner.reviseIfDue().orElseThrow().summary();

    assertThat(summary.retired()).isTrue();
    assertThat(summary.failure()).isNull();
  }
}
