package io.replan.optimizer.rules;

import static java.util.stream.Collectors.groupingBy;

import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.List;
import java.util.Map;

/**
 * Storage capacity, as a soft constraint. The violation is in units of the site's smallest item.
 *
 * <pre>
 * Σ space(item) · stock[site, item, t] ≤ storage(site) + smallest space · violation
 * </pre>
 */
final class StorageLimit implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    Map<SiteId, List<Position>> held =
        model.network().stocks().stream()
            .map(StockPoint::position)
            .filter(position -> space(model, position) > 0)
            .collect(groupingBy(Position::site));
    for (Site site : model.network().sites()) {
      List<Position> positions = held.get(site.id());
      if (positions != null && Double.isFinite(site.storage())) {
        limit(model, positions, site.storage());
      }
    }
  }

  private static void limit(PlanModel model, List<Position> positions, double storage) {
    double smallest = positions.stream().mapToDouble(p -> space(model, p)).min().orElseThrow();
    for (Period t : model.periods()) {
      LinearExpression taken = model.violation(LinearModel.UNLIMITED, 1).times(-smallest);
      positions.forEach(p -> taken.add(model.stocks().closing(p, t), space(model, p)));
      model.linear().atMost(taken, storage);
    }
  }

  private static double space(PlanModel model, Position position) {
    return model.network().item(position.item()).space();
  }
}
