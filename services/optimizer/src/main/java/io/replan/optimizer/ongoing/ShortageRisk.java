package io.replan.optimizer.ongoing;

import io.replan.core.plan.StockTarget;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * The risk that one position runs short in one period, as a function of its planned closing stock.
 *
 * <pre>
 * value of one more unit at stock s = (underage + holding) · P(need > s − offset)
 * </pre>
 *
 * The holding cost is part of the value because the plan charges it on every unit, although a unit
 * that is sold is not held.
 *
 * @param need the supply that would be just enough
 * @param offset the planned closing stock without that supply; negative for a planned shortage
 * @param underage the cost of being one unit short
 */
record ShortageRisk(QuantityDistribution need, double offset, double underage, double holding) {
  /** Where holding is nearly free, stock is built until its value is this share of the cap. */
  private static final double MIN_SHARE_OF_CAP = 1 / 30.0;

  /** The value at the top of a layer is about this many times that of the next. */
  private static final double LAYER_RATIO = 2.5;

  /** The share of its holding cost that stock earns back if rounding leaves it over. */
  private static final double ROUNDING_REFUND = 0.99;

  /** The planned closing stock at which one more unit stops paying. It may be negative. */
  double target(double cap) {
    return levelWorth(breakEven(cap));
  }

  /**
   * The value as steps, each a minimum level with its shortfall penalty. One ends exactly at the
   * {@link #target}.
   *
   * @param cap the most that a unit may earn
   * @param layers the most layers below the target
   * @param freeUpTo the level up to which stock beyond the target is held almost free
   */
  List<StockTarget> steps(double cap, int layers, double freeUpTo, double maxStock) {
    double breakEven = breakEven(cap);
    double range = Math.min(cap, valueAt(0)) / breakEven;
    int count =
        (int) Math.max(1, Math.min(layers, Math.ceil(Math.log(range) / Math.log(LAYER_RATIO))));
    List<Double> levels = new ArrayList<>();
    for (int layer = count - 1; layer >= 0; layer--) {
      levels.add(levelWorth(breakEven * Math.pow(range, (double) layer / count)));
    }
    double target = levels.get(count - 1);
    if (holding >= breakEven) {
      levels.add(freeUpTo);
      levels.add(levelWorth(holding / LAYER_RATIO));
    }
    List<StockTarget> steps = new ArrayList<>();
    double floor = 0;
    for (double level : levels) {
      double top = Math.min(level, maxStock);
      if (top > floor + PlanTolerances.QUANTITY) {
        double value =
            top > target && top <= freeUpTo
                ? ROUNDING_REFUND * holding
                : Math.min(cap, valueAt((floor + top) / 2));
        if (!steps.isEmpty()) {
          StockTarget below = steps.remove(steps.size() - 1);
          value = Math.min(value, below.underCost());
          if (below.underCost() > value) {
            steps.add(step(below.min(), below.underCost() - value));
          }
        }
        steps.add(step(top, value));
        floor = top;
      }
    }
    return steps;
  }

  private double breakEven(double cap) {
    return Math.max(holding, MIN_SHARE_OF_CAP * cap);
  }

  private double valueAt(double stock) {
    return (underage + holding) * need.exceeds(stock - offset);
  }

  private double levelWorth(double value) {
    double probability = value / (underage + holding);
    return probability > 0 && probability < 1 ? offset + need.level(probability) : 0;
  }

  private static StockTarget step(double level, double unitValue) {
    return new StockTarget(level, Double.POSITIVE_INFINITY, unitValue, 0);
  }
}
