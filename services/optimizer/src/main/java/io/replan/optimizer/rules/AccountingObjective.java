package io.replan.optimizer.rules;

import io.replan.core.network.Position;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;

/** max profit − penalties, within the horizon. Closing stock has no terminal value. */
final class AccountingObjective implements TerminalObjective {
  @Override
  public double maxUsefulClosingStock(Position position) {
    return 0;
  }

  @Override
  public void addTo(PlanModel model) {
    // The rules have already charged all that this objective counts.
  }
}
