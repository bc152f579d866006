package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Period;
import io.replan.core.plan.Statement;
import io.replan.simulator.paperwork.ErpFeed;
import io.replan.simulator.twin.CumulativeRunTotals;
import io.replan.simulator.twin.DigitalTwin;
import io.replan.simulator.twin.SimulationOutcome;
import io.replan.simulator.twin.SimulationScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of simulating one policy in one scenario.
 *
 * @param totalsByPeriod the cumulative totals at the end of each period
 */
public record SimulationRun(
    SimulationOutcome outcome, OrderChurn churn, List<CumulativeRunTotals> totalsByPeriod) {

  /** Runs a policy that has seen no events yet, from the network's start. */
  public static SimulationRun of(
      Network network, SimulationScenario scenario, PlanningPolicy policy, int periods) {
    DigitalTwin twin = new DigitalTwin(network, scenario);
    OrderChurn churn = OrderChurn.NONE;
    List<CumulativeRunTotals> course = new ArrayList<>();
    ErpFeed feed = new ErpFeed(network, scenario);
    List<Event> unseen = List.of();
    for (int period = 0; period < periods; period++) {
      List<OrderChange> changes =
          policy.revise(feed.report(Stream.concat(unseen.stream(), twin.open().stream()).toList()));
      feed.observe(changes);
      churn = churn.plus(changes);
      unseen = twin.close(changes);
      course.add(twin.totals());
    }
    return new SimulationRun(twin.outcome(), churn, List.copyOf(course));
  }

  public Statement statement() {
    return outcome.statement();
  }

  public double profit() {
    return statement().profit();
  }

  public double fillRate() {
    return outcome.fillRate();
  }

  /** The totals at the end of a period, which may be the one before the first. */
  public CumulativeRunTotals after(Period period) {
    return period.index() < 0 ? CumulativeRunTotals.NONE : totalsByPeriod.get(period.index());
  }

  /** Closing stock at landed cost. It is not included in profit. */
  public double closingValue() {
    return totalsByPeriod.get(totalsByPeriod.size() - 1).stockValue();
  }
}
