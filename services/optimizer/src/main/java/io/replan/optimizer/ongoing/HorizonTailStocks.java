package io.replan.optimizer.ongoing;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.StockTarget;
import io.replan.core.plan.StockTargets;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.StockLayer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Adds the tail's stock balances, bands and storage limits, from the horizon's closing state. */
final class HorizonTailStocks {
  private final HorizonTail tail;
  private final PlanModel model;
  private final Network network;
  private final StockTargets targets;
  private final SafetyStockValue safetyStock;
  private final Map<Position, List<StockPool>> pools = new HashMap<>();

  HorizonTailStocks(HorizonTail tail, SafetyStockValue safetyStock) {
    this.tail = tail;
    this.safetyStock = safetyStock;
    model = tail.model();
    network = model.network();
    targets = model.problem().targets();
    for (StockPool pool : network.pools()) {
      pool.members().forEach(m -> pools.computeIfAbsent(m, p -> new ArrayList<>()).add(pool));
    }
  }

  /** Returns the stocks with which the tail ends. */
  Map<Position, LinearExpression> add() {
    addPipelineArrivals();
    Map<Position, LinearExpression> opening = new HashMap<>();
    Period last = model.problem().horizon().last();
    network
        .stocks()
        .forEach(s -> opening.put(s.position(), model.stocks().closing(s.position(), last)));
    for (HorizonTailBucket bucket : tail.buckets()) {
      for (StockPoint stock : network.stocks()) {
        LinearExpression closing = closing(stock, bucket);
        LinearExpression before = Objects.requireNonNull(opening.put(stock.position(), closing));
        model
            .linear()
            .equal(tail.netInflow(stock.position(), bucket).add(before).add(closing, -1), 0);
      }
      for (Position position : tail.positionsWithFlow()) {
        LinearExpression netInflow = tail.netInflow(position, bucket);
        if (network.stock(position) == null && netInflow.size() > 0) {
          model.linear().atLeast(netInflow, 0);
        }
      }
      network.pools().forEach(pool -> band(pool, bucket, opening));
      limitStorage(opening, bucket);
    }
    return opening;
  }

  private void addPipelineArrivals() {
    int first = model.periods().size();
    for (FlowColumn flow : model.flows().all()) {
      if (flow.arrival().index() >= first) {
        tail.arrive(
            flow.route().destination(),
            HorizonTailBucket.of(flow.arrival().index()),
            LinearExpression.of(flow.quantity()));
      }
    }
    FirmOrders firm = model.problem().firm();
    for (Position position : firm.positions()) {
      firm.arrivals(position)
          .tailMap(first)
          .forEach(
              (period, quantity) ->
                  tail.arrive(
                      position,
                      HorizonTailBucket.of(period),
                      new LinearExpression().add(quantity)));
    }
  }

  private LinearExpression closing(StockPoint stock, HorizonTailBucket bucket) {
    List<StockTarget> bands = new ArrayList<>(safetyStock.of(stock, bucket.last()));
    bands.add(targets.of(stock, bucket.last()));
    pools
        .getOrDefault(stock.position(), List.of())
        .forEach(p -> bands.add(targets.ofMember(p, bucket.last())));
    return layers(bands, stock.holdingCost(), bucket);
  }

  private void band(
      StockPool pool, HorizonTailBucket bucket, Map<Position, LinearExpression> closing) {
    LinearExpression total = layers(List.of(targets.of(pool, bucket.last())), 0, bucket);
    pool.members()
        .forEach(member -> total.add(closing.getOrDefault(member, new LinearExpression()), -1));
    model.linear().equal(total, 0);
  }

  private LinearExpression layers(
      List<StockTarget> bands, double holding, HorizonTailBucket bucket) {
    double weight = tail.weight(bucket);
    bands.forEach(band -> model.objectiveTerms().adjustments().add(-weight * band.penalty(0)));
    LinearExpression sum = new LinearExpression();
    for (StockLayer layer : StockLayer.of(bands, LinearModel.UNLIMITED)) {
      sum.add(tail.column(layer.depth(), weight * (layer.unitValue() - holding)));
    }
    return sum;
  }

  /** Stock beyond a site's storage is charged at the site's highest value per unit of space. */
  private void limitStorage(Map<Position, LinearExpression> closing, HorizonTailBucket bucket) {
    Map<SiteId, LinearExpression> taken = new LinkedHashMap<>();
    Map<SiteId, Double> price = new HashMap<>();
    for (StockPoint stock : network.stocks()) {
      Position position = stock.position();
      double space = network.item(position.item()).space();
      if (space > 0 && Double.isFinite(network.site(position.site()).storage())) {
        taken
            .computeIfAbsent(position.site(), s -> new LinearExpression())
            .add(closing.getOrDefault(position, new LinearExpression()), space);
        price.merge(
            position.site(), UnitValuation.lowestSaleValue(position, network) / space, Math::max);
      }
    }
    taken.forEach(
        (site, space) -> {
          double penalty = price.getOrDefault(site, 0.0) * tail.weight(bucket);
          space.add(tail.column(LinearModel.UNLIMITED, -penalty), -1);
          model.linear().atMost(space, network.site(site).storage());
        });
  }
}
