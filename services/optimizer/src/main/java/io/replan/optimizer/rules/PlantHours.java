package io.replan.optimizer.rules;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Recipe;
import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearExpression;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/** Plant capacity: firm hours + Σ made / units_per_hour + setup hours + idle = hours + overtime. */
final class PlantHours implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Site plant : model.network().sites()) {
      if (Double.isFinite(plant.shift().hours())) {
        model.periods().forEach(t -> limit(model, plant, t));
      }
    }
  }

  private static void limit(PlanModel model, Site plant, Period t) {
    Problem problem = model.problem();
    LinearExpression busy = model.hours(plant.id(), t);
    for (FlowColumn flow : model.flows().made(plant.id(), t)) {
      Recipe recipe = requireNonNull(model.network().recipe(flow.route().origin()));
      busy.add(flow.quantity(), 1 / recipe.unitsPerHour());
    }
    double spare = problem.limits().hours(plant, t) - problem.firm().workload(t).hours(plant.id());
    Variable idle = model.linear().variable(0, Math.max(0, spare));
    Variable overtime =
        model.linear().variable(0, Math.max(0, problem.hoursRoom(plant, t) - spare));
    model.linear().equal(LinearExpression.of(idle).add(busy).add(overtime, -1), spare);
    model
        .objectiveTerms()
        .profit()
        .add(idle, -plant.shift().idleCost())
        .add(overtime, -plant.shift().overtimeCost());
  }
}
