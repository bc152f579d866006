package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;

/**
 * Keeps a plan from withholding stock from customers. Default bands and safety stock reward a unit
 * in every period, so in a long shortage it could collect that reward and still be sold later. A
 * lost sale is therefore charged what holding its unit would earn.
 *
 * <pre>
 * penalty = reward a period · periods left · lost[t]
 * </pre>
 */
record WithholdingPenalty(TerminalObjective terminal) implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    Problem problem = model.problem();
    for (Market market : model.network().markets()) {
      for (Period t : model.periods()) {
        double charge =
            problem.targets().withholding(market, t, terminal.rewardsSafetyStock(market));
        if (charge > 0) {
          LinearExpression lost =
              model.served(market.position(), t).times(-1).add(problem.demand().of(market, t));
          model.objectiveTerms().adjustments().add(lost, -charge);
        }
      }
    }
  }
}
