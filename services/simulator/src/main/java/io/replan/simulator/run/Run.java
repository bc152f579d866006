package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Statement;
import io.replan.simulator.twin.Outcome;
import io.replan.simulator.twin.Scenario;
import io.replan.simulator.twin.Twin;
import java.util.List;
import java.util.stream.Stream;

/** What a policy made of one scenario. */
public record Run(Outcome outcome, Churn churn) {

  /** Runs a policy that has seen no events yet, from the network's start. */
  public static Run of(Network network, Scenario scenario, Policy policy, int periods) {
    Twin twin = new Twin(network, scenario);
    Churn churn = Churn.NONE;
    List<Event> unseen = List.of();
    for (int period = 0; period < periods; period++) {
      List<OrderChange> changes =
          policy.revise(Stream.concat(unseen.stream(), twin.open().stream()).toList());
      churn = churn.plus(changes);
      unseen = twin.close(changes);
    }
    return new Run(twin.outcome(), churn);
  }

  public Statement statement() {
    return outcome.statement();
  }

  public double fillRate() {
    return outcome.fillRate();
  }
}
