package io.replan.optimizer.rules;

import io.replan.core.network.BomLine;
import io.replan.core.network.Position;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Statement;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.List;

/**
 * Firm orders bring their goods, bear their costs and take their stock before anything else does.
 *
 * <pre>
 * change[t] += firm arrivals[t] − firm draws[t] + uncovered[t]
 * uncovered[t] ≤ what they would lack if the plan did nothing
 * </pre>
 */
final class FirmOrderFlows implements ModelRule {
  /** Loads and hours are shared with the plan's own orders, and charged by their rules. */
  private static final List<Statement.Line> OWN_COSTS =
      List.of(
          Statement.Line.PURCHASES,
          Statement.Line.PRODUCTION,
          Statement.Line.FREIGHT,
          Statement.Line.EXPEDITING,
          Statement.Line.TRANSIT,
          Statement.Line.HANDLING,
          Statement.Line.SETUPS);

  /** How many other commitments one unit of a firm order outweighs. */
  private static final double PRECEDENCE = 10;

  @Override
  public void addTo(PlanModel model) {
    Statement statement = model.firmProjection().statement();
    OWN_COSTS.forEach(line -> model.objectiveTerms().profit().add(-statement.amount(line)));
    FirmOrders firm = model.problem().firm();
    for (Position position : firm.positions()) {
      for (Period t : model.periods()) {
        LinearExpression change = model.netInflow(position, t);
        change.add(firm.arriving(position, t) - firm.drawn(position, t));
        double lacking = model.firmProjection().uncovered(position, t);
        if (lacking > 0) {
          change.add(model.violation(lacking, weight(model, position, t)));
        }
      }
    }
  }

  /** Earlier orders weigh more, and a component as much as all that could be made of it. */
  private static double weight(PlanModel model, Position position, Period t) {
    double leastPerUnit =
        model.network().usesOf(position.item()).stream()
            .mapToDouble(BomLine::quantity)
            .filter(quantity -> quantity > 0)
            .reduce(1, Math::min);
    return PRECEDENCE / leastPerUnit * (2 - (double) t.index() / model.periods().size());
  }
}
