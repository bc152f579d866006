package io.replan.optimizer.rules;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Recipe;
import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.List;

/**
 * Big-M setup constraints: nothing is made unless both the plant and the recipe are set up. A setup
 * that a firm order already pays for is not charged again.
 *
 * <pre>
 * made[item, t] ≤ M · recipe set up[item, t]
 * made[item, t] ≤ M · plant set up[t]
 * hours of production and of recipes' setups ≤ (capacity − setup_hours) · plant set up[t]
 * </pre>
 */
final class ProductionSetups implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Site plant : model.network().sites()) {
      for (Period t : model.periods()) {
        List<FlowColumn> made = model.flows().made(plant.id(), t);
        if (!made.isEmpty()) {
          setUp(model, plant, t, made);
        }
      }
    }
  }

  private static void setUp(PlanModel model, Site plant, Period t, List<FlowColumn> made) {
    PeriodWorkload firm = model.problem().firm().workload(t);
    Site.Shift shift = plant.shift();
    boolean starts = !firm.runs(plant.id()) && (shift.setupHours() > 0 || shift.setupCost() > 0);
    double hoursLeft =
        Math.max(0, model.problem().hoursRoom(plant, t) - (starts ? shift.setupHours() : 0));
    Variable running = starts ? model.setup(t, lots(made), shift.setupCost()) : null;
    LinearExpression busy = new LinearExpression();
    for (FlowColumn flow : made) {
      Recipe recipe = requireNonNull(model.network().recipe(flow.route().origin()));
      busy.add(flow.quantity(), 1 / recipe.unitsPerHour());
      if (firm.quantity(flow.route()) == 0 && (recipe.setupHours() > 0 || recipe.setupCost() > 0)) {
        Variable ready = model.setup(t, lots(List.of(flow)), recipe.setupCost());
        double bigM =
            Math.min(model.bigM().of(flow), output(recipe, hoursLeft - recipe.setupHours()));
        model.linear().atMost(LinearExpression.of(flow.quantity()).add(ready, -bigM), 0);
        model.hours(plant.id(), t).add(ready, recipe.setupHours());
        busy.add(ready, recipe.setupHours());
        if (running != null) {
          model.linear().atMost(LinearExpression.of(ready).add(running, -1), 0);
        }
      } else if (running != null && model.bigM().of(flow) < output(recipe, hoursLeft)) {
        model
            .linear()
            .atMost(LinearExpression.of(flow.quantity()).add(running, -model.bigM().of(flow)), 0);
      }
    }
    if (running != null) {
      model.hours(plant.id(), t).add(running, shift.setupHours());
      if (Double.isFinite(hoursLeft)) {
        model.linear().atMost(busy.add(running, -hoursLeft), 0);
      }
    }
  }

  /** What a recipe can make in these hours. */
  private static double output(Recipe recipe, double hours) {
    if (hours < 0) {
      return 0;
    }
    return Double.isFinite(recipe.unitsPerHour())
        ? hours * recipe.unitsPerHour()
        : LinearModel.UNLIMITED;
  }

  private static LinearExpression lots(List<FlowColumn> flows) {
    LinearExpression lots = new LinearExpression();
    flows.forEach(flow -> lots.add(flow.quantity(), 1 / flow.lot().minimum()));
    return lots;
  }
}
