package io.replan.optimizer.rules;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The inventory balance of each position.
 *
 * <pre>
 * stock[t] = stock[t−1] + arrivals[t] + output[t] − departures[t] − components used[t] − served[t]
 * </pre>
 */
final class StockBalance implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (FlowColumn flow : model.flows().all()) {
      for (Network.Input input : model.network().inputsOf(flow.route())) {
        model.netInflow(input.position(), flow.depart()).add(flow.quantity(), -input.perUnit());
      }
      if (model.problem().horizon().contains(flow.arrival())) {
        model.netInflow(flow.route().destination(), flow.arrival()).add(flow.quantity());
      }
    }
    Set<Position> positions = new LinkedHashSet<>(model.firmProjection().positions());
    positions.addAll(model.positionsWithFlow());
    for (Position position : positions) {
      LinearExpression opening =
          new LinearExpression().add(model.problem().firm().opening(position));
      for (Period t : model.periods()) {
        LinearExpression closing = model.stocks().closing(position, t);
        LinearExpression balance = model.netInflow(position, t).add(opening).add(closing, -1);
        if (balance.size() > 0) {
          model.linear().equal(balance, 0);
        }
        opening = closing;
      }
    }
  }
}
