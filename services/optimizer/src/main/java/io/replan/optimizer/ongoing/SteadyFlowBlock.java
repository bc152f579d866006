package io.replan.optimizer.ongoing;

import io.replan.core.network.Position;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;

/** A time of steady flows after the horizon: a span of the tail, or the steady state. */
interface SteadyFlowBlock {
  LinearModel linear();

  /** The periods whose capacities and prices apply. */
  HorizonTailBucket bucket();

  /** The part of them in which it is of use to send goods that take this long. */
  HorizonTailBucket departures(int lead);

  /** A column from zero up to this much, which gains this much a unit. */
  Variable column(double most, double gain);

  /** What enters a position less what leaves it. */
  LinearExpression netInflow(Position position);

  /** Books the arrival of a flow. */
  void send(Position destination, int lead, Variable flow);
}
