package io.replan.optimizer.model;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.StockTarget;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The closing stock variables. Each stock is split into {@link StockLayer}s at its band limits, so
 * band penalties need no rows. Lower layers have a higher value, and so fill first.
 */
public final class StockColumns {
  private record Slot(Position position, Period period) {}

  private final Network network;
  private final LinearModel linear;
  private final ObjectiveTerms objectiveTerms;
  private final PlanProjection firmProjection;
  private final Map<Slot, List<StockTarget>> bands = new HashMap<>();
  private final Map<Slot, LinearExpression> closing = new HashMap<>();

  StockColumns(PlanProjection firmProjection, LinearModel linear, ObjectiveTerms objectiveTerms) {
    this.firmProjection = firmProjection;
    this.linear = linear;
    this.objectiveTerms = objectiveTerms;
    network = firmProjection.problem().network();
  }

  /** Penalises stock outside a band. Must be called before {@link #closing} for that period. */
  public void band(Position position, Period t, StockTarget target) {
    Slot slot = new Slot(position, t);
    if (closing.containsKey(slot)) {
      throw new IllegalStateException("The stock of " + position + " is already in use");
    }
    if (target.min() > 0 || Double.isFinite(target.max())) {
      bands.computeIfAbsent(slot, s -> new ArrayList<>()).add(target);
      objectiveTerms.adjustments().add(-target.penalty(0));
    }
  }

  /** The closing stock. The expression is shared, so callers must not modify it. */
  public LinearExpression closing(Position position, Period t) {
    return closing.computeIfAbsent(new Slot(position, t), this::layers);
  }

  private LinearExpression layers(Slot slot) {
    StockPoint stock = network.stock(slot.position());
    // A site that does not stock an item holds only what firm orders leave there.
    double maxStock =
        stock != null
            ? LinearModel.UNLIMITED
            : firmProjection.stock(slot.position(), slot.period());
    List<StockTarget> targets = bands.getOrDefault(slot, List.of());
    LinearExpression layers = new LinearExpression();
    for (StockLayer layer : StockLayer.of(targets, maxStock)) {
      Variable held = linear.variable(0, layer.depth());
      objectiveTerms.adjustments().add(held, layer.unitValue());
      objectiveTerms.profit().add(held, stock == null ? 0 : -stock.holdingCost());
      layers.add(held);
    }
    return layers;
  }
}
