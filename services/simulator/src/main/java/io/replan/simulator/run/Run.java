package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Period;
import io.replan.core.plan.Statement;
import io.replan.simulator.twin.Outcome;
import io.replan.simulator.twin.Scenario;
import io.replan.simulator.twin.Totals;
import io.replan.simulator.twin.Twin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a policy made of one scenario.
 *
 * @param totalsByPeriod the totals at the end of each period
 */
public record Run(Outcome outcome, Churn churn, List<Totals> totalsByPeriod) {

  /** Runs a policy that has seen no events yet, from the network's start. */
  public static Run of(Network network, Scenario scenario, Policy policy, int periods) {
    Twin twin = new Twin(network, scenario);
    Churn churn = Churn.NONE;
    List<Totals> course = new ArrayList<>();
    List<Event> unseen = List.of();
    for (int period = 0; period < periods; period++) {
      List<OrderChange> changes =
          policy.revise(Stream.concat(unseen.stream(), twin.open().stream()).toList());
      churn = churn.plus(changes);
      unseen = twin.close(changes);
      course.add(twin.totals());
    }
    return new Run(twin.outcome(), churn, List.copyOf(course));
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
  public Totals after(Period period) {
    return period.index() < 0 ? Totals.NONE : totalsByPeriod.get(period.index());
  }

  /** The goods that the run leaves behind, at their landed cost. Profit gives them no credit. */
  public double closingValue() {
    return totalsByPeriod.get(totalsByPeriod.size() - 1).stockValue();
  }
}
