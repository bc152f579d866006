package io.replan.core.risk;

import io.replan.core.events.Cause;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import java.util.List;

/**
 * A market's demand that a plan does not serve in time, with what setbacks will cost it just after
 * the horizon.
 *
 * @param units the sales that are lost, or that go on backorder
 * @param money their price and their shortage costs
 * @param avoidable whether all of it could still be supplied
 */
public record Shortage(
    Market market,
    Period first,
    double units,
    double money,
    boolean avoidable,
    Diagnosis diagnosis,
    List<Charge> charges) {

  /** The part of a shortage that one event causes. */
  public record Charge(Cause cause, Position market, Period first, double units, double money) {}
}
