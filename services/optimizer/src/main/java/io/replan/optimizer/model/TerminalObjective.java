package io.replan.optimizer.model;

import io.replan.core.network.Market;
import io.replan.core.network.Position;

/**
 * The part of the objective beyond profit and penalties within the horizon, chiefly the value of
 * the closing state. {@link #addTo} runs before any stock column exists, so it may still add stock
 * bands and terms to any balance.
 */
public interface TerminalObjective extends ModelRule {
  /**
   * The largest inventory position (on hand plus in transit) that has value at the horizon's end.
   */
  double maxUsefulClosingStock(Position position);

  /** Whether it rewards holding safety stock for this market. */
  default boolean rewardsSafetyStock(Market market) {
    return false;
  }

  /** Runs after all other rules, to add terms that depend on the horizon's stock and sales. */
  default void addTerminalValue(PlanModel model) {}
}
