package io.replan.optimizer.ongoing;

import io.replan.core.network.Position;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;

/** A part of a model with constant flow rates: one bucket of the tail, or the steady state. */
interface SteadyFlowBlock {
  LinearModel linear();

  /** The periods whose capacities and prices apply. */
  HorizonTailBucket bucket();

  /** The periods in which a departure with this lead time is still useful. */
  HorizonTailBucket departures(int lead);

  /** Adds a non-negative column with this upper bound and objective coefficient. */
  Variable column(double upper, double unitValue);

  /** A position's inflow less its outflow. */
  LinearExpression netInflow(Position position);

  /** Adds a flow's arrival to the balances of its destination. */
  void send(Position destination, int lead, Variable flow);
}
