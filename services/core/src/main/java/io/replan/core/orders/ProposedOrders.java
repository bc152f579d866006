package io.replan.core.orders;

import io.replan.core.events.OperatingMode;
import io.replan.core.network.Route;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.List;
import java.util.Set;

/**
 * The orders that a plan proposes, as input to {@link OrderReviser}.
 *
 * @param problem the current facts, which may be newer than the plan
 * @param frozen routes whose movable orders stay as they are until the next plan
 * @param mode nothing is released unless it is running, which it is not before the network's start
 */
public record ProposedOrders(
    Problem problem,
    List<Plan.Flow> flows,
    Set<Route> frozen,
    OrderChangeReasons reasons,
    OperatingMode mode) {}
