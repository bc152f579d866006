package io.replan.simulator.twin;

import io.replan.core.network.KeywordEnum;
import io.replan.core.plan.Statement;
import java.util.Map;

/**
 * One item's figures over a run.
 *
 * @param statement its revenue and the costs that are charged by the unit; loads, setups and hours
 *     are shared, and appear only in the network's statement
 */
public record ItemRunStatistics(Map<Count, Double> counts, Statement statement) {

  /** What is counted, in units of the item. */
  public enum Count implements KeywordEnum {
    /** New demand, without the opening backlog. */
    DEMANDED,
    SERVED,
    /** Served in the period in which it was asked for. */
    SERVED_IN_TIME,
    /** Sent to customers on expedited lanes. */
    EXPEDITED,
    LOST,
    BOUGHT,
    /** Counted when production starts. */
    PRODUCED,
    /** Used as a component. */
    USED,
    /** Lost in the opening outage. */
    DESTROYED,
    /** Closing stock at warehouses and hubs, added up over the periods. */
    KEPT_AT_WAREHOUSES,
    /** Closing stock at plants, added up over the periods. */
    KEPT_AT_PLANTS
  }

  public double count(Count count) {
    return counts.getOrDefault(count, 0.0);
  }
}
