package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.orders.OrderChange;
import java.util.List;

/** A way to plan. It knows the network's tables, and of the world only what events tell it. */
public interface PlanningPolicy {

  /**
   * Answers the tick that ends the events.
   *
   * @param events everything that was reported since the last call
   * @return the order messages that it publishes
   */
  List<OrderChange> revise(List<Event> events);
}
