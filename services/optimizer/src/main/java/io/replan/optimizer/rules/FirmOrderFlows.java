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
 * Adds the receipts, withdrawals and costs of firm orders. Their withdrawals have first claim on
 * stock: any part left uncovered is a heavily weighted violation.
 *
 * <pre>
 * net inflow[t] += firm arrivals[t] − firm draws[t] + uncovered[t]
 * uncovered[t] ≤ what they would lack if the plan did nothing
 * </pre>
 */
final class FirmOrderFlows implements ModelRule {
  /** Loads and hours are shared with planned orders, so other rules charge for them. */
  private static final List<Statement.Line> OWN_COSTS =
      List.of(
          Statement.Line.PURCHASES,
          Statement.Line.PRODUCTION,
          Statement.Line.FREIGHT,
          Statement.Line.EXPEDITING,
          Statement.Line.TRANSIT,
          Statement.Line.HANDLING,
          Statement.Line.SETUPS);

  /** The weight of an uncovered unit, relative to a unit of any other soft constraint. */
  private static final double PRECEDENCE = 10;

  @Override
  public void addTo(PlanModel model) {
    Statement statement = model.firmProjection().statement();
    OWN_COSTS.forEach(line -> model.objectiveTerms().profit().add(-statement.amount(line)));
    FirmOrders firm = model.problem().firm();
    for (Position position : firm.positions()) {
      for (Period t : model.periods()) {
        LinearExpression netInflow = model.netInflow(position, t);
        netInflow.add(firm.arriving(position, t) - firm.drawn(position, t));
        double lacking = model.firmProjection().uncovered(position, t);
        if (lacking > 0) {
          netInflow.add(model.violation(lacking, weight(model, position, t)));
        }
      }
    }
  }

  /** Earlier orders weigh more, and a unit of a component as much as all that it could make. */
  private static double weight(PlanModel model, Position position, Period t) {
    double minPerUnit =
        model.network().usesOf(position.item()).stream()
            .mapToDouble(BomLine::quantity)
            .filter(quantity -> quantity > 0)
            .reduce(1, Math::min);
    return PRECEDENCE / minPerUnit * (2 - (double) t.index() / model.periods().size());
  }
}
