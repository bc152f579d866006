package io.replan.optimizer.model;

import io.replan.core.network.BomLine;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Big-M values for setup and minimum-order constraints. A flow is bounded by all that the network
 * could still use of its item. The smaller the value, the tighter the LP relaxation.
 */
public final class BigMBounds {
  private final Problem problem;
  private final Network network;
  private final LinearModel linear;
  private final Map<ItemId, double[]> ownUse = new HashMap<>();
  private final Map<ItemId, double[]> allUse = new HashMap<>();

  BigMBounds(Problem problem, TerminalObjective terminal, LinearModel linear) {
    this.problem = problem;
    this.linear = linear;
    network = problem.network();
    Period last = problem.horizon().last();
    for (StockPoint stock : network.stocks()) {
      Position position = stock.position();
      use(
          position.item(),
          last,
          problem.targets().min(stock) + terminal.maxUsefulClosingStock(position));
    }
    for (StockPool pool : network.pools()) {
      use(
          pool.item(),
          last,
          pool.band().min() * Math.max(1, pool.minShare() * pool.sites().size()));
    }
    for (Market market : network.markets()) {
      use(market.position().item(), last, problem.demand().backlog(market));
    }
    problem.horizon().periods().forEach(this::addUseOf);
  }

  /** A finite upper bound on a flow, beyond which it would have no use. */
  public double of(FlowColumn flow) {
    Route route = flow.route();
    double useful =
        useFrom(route.item())[flow.depart().index()]
            + problem.limits().minSupply(network.site(route.from()), flow.depart())
            + problem.published().quantity(route, flow.depart());
    return Math.min(linear.upper(flow.quantity()), flow.lot().up(useful));
  }

  private void addUseOf(Period t) {
    for (Market market : network.markets()) {
      Period until = market.backorders() ? problem.horizon().last() : t;
      use(market.position().item(), until, problem.demand().of(market, t));
    }
    for (Position position : problem.firm().positions()) {
      use(position.item(), t, problem.firm().drawn(position, t));
    }
    for (Recipe recipe : network.recipes()) {
      Site plant = network.site(recipe.position().site());
      double output = recipe.unitsPerHour() * problem.hoursRoom(plant, t);
      boolean fillsIdleHours = plant.shift().idleCost() > 0 && Double.isFinite(output);
      use(recipe.position().item(), t, plant.minSupply() + (fillsIdleHours ? output : 0));
    }
  }

  /** Records a requirement that flows can serve if they start in this period or before. */
  private void use(ItemId item, Period until, double quantity) {
    ownUse.computeIfAbsent(item, i -> new double[problem.horizon().length()])[until.index()] +=
        quantity;
  }

  /** By period: the item's remaining independent and dependent requirements. */
  private double[] useFrom(ItemId item) {
    double[] known = allUse.get(item);
    if (known != null) {
      return known;
    }
    double[] use = ownUse.getOrDefault(item, new double[problem.horizon().length()]).clone();
    for (int t = use.length - 2; t >= 0; t--) {
      use[t] += use[t + 1];
    }
    for (BomLine line : network.usesOf(item)) {
      double[] parent = useFrom(line.item());
      Arrays.setAll(use, t -> use[t] + line.quantity() * Math.ceil(parent[t]));
    }
    allUse.put(item, use);
    return use;
  }
}
