package io.replan.optimizer.model;

import io.replan.core.network.Route;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.lp.Variable;

/**
 * The decision variable for the quantity that starts on a route in a period.
 *
 * @param order whether lot sizes apply, as they do to everything but customer deliveries
 */
public record FlowColumn(
    Route route, Period depart, Period arrival, Variable quantity, LotSize lot, boolean order) {}
