package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.orders.OrderChange;
import java.util.List;

/** Decides orders in a simulation. It sees only the network's tables and the events so far. */
public interface PlanningPolicy {

  /**
   * Revises the plan.
   *
   * @param events all events since the last call; the last one is the tick that asks for a plan
   * @return the order messages to publish
   */
  List<OrderChange> revise(List<Event> events);
}
