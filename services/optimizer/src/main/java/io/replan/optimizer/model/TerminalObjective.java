package io.replan.optimizer.model;

import io.replan.core.network.Market;
import io.replan.core.network.Position;

/**
 * An objective: what a plan earns beyond the profit and penalties within its horizon. It is added
 * before any stock column is made, so it may still put bands on stock and add to any balance.
 */
public interface TerminalObjective extends ModelRule {
  /** The most that is worth having at a position, on hand and under way, when the horizon ends. */
  double maxUsefulClosingStock(Position position);

  /** Whether it rewards stock that could serve this market. */
  default boolean rewardsSafetyStock(Market market) {
    return false;
  }

  /** Adds what needs the stock and sales of the whole horizon. */
  default void addTerminalValue(PlanModel model) {}
}
