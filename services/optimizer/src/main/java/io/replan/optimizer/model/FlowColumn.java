package io.replan.optimizer.model;

import io.replan.core.network.Route;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.lp.Variable;

/**
 * The quantity that starts on a route in a period.
 *
 * @param order whether it has to fit its lot size, as all but deliveries do
 */
public record FlowColumn(
    Route route, Period depart, Period arrival, Variable quantity, LotSize lot, boolean order) {}
