package io.replan.optimizer.ongoing;

import io.replan.core.network.Network;
import io.replan.core.network.Pool;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.network.Stock;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Target;
import io.replan.core.plan.Targets;
import io.replan.core.plan.Worth;
import io.replan.optimizer.linear.LinearModel;
import io.replan.optimizer.linear.Sum;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.Layer;
import io.replan.optimizer.model.PlanModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Carries the closing stock and the goods under way through the tail, with its bands and storage.
 */
final class TailStocks {
  private final Tail tail;
  private final PlanModel model;
  private final Network network;
  private final Targets targets;
  private final Buffers buffers;
  private final Map<Position, List<Pool>> pools = new HashMap<>();

  TailStocks(Tail tail, Buffers buffers) {
    this.tail = tail;
    this.buffers = buffers;
    model = tail.model();
    network = model.network();
    targets = model.problem().targets();
    for (Pool pool : network.pools()) {
      pool.members().forEach(m -> pools.computeIfAbsent(m, p -> new ArrayList<>()).add(pool));
    }
  }

  /** Returns the stocks with which the tail ends. */
  Map<Position, Sum> add() {
    addPipelineArrivals();
    Map<Position, Sum> opening = new HashMap<>();
    Period last = model.problem().horizon().last();
    network
        .stocks()
        .forEach(s -> opening.put(s.position(), model.stocks().closing(s.position(), last)));
    for (Span span : tail.buckets()) {
      for (Stock stock : network.stocks()) {
        Sum closing = closing(stock, span);
        Sum before = Objects.requireNonNull(opening.put(stock.position(), closing));
        model.linear().equal(tail.netInflow(stock.position(), span).add(before).add(closing, -1), 0);
      }
      for (Position position : tail.positionsWithFlow()) {
        Sum change = tail.netInflow(position, span);
        if (network.stock(position) == null && change.size() > 0) {
          model.linear().atLeast(change, 0);
        }
      }
      network.pools().forEach(pool -> band(pool, span, opening));
      limitStorage(opening, span);
    }
    return opening;
  }

  private void addPipelineArrivals() {
    int first = model.periods().size();
    for (FlowColumn flow : model.flows().all()) {
      if (flow.arrival().index() >= first) {
        tail.arrive(
            flow.route().destination(), Span.of(flow.arrival().index()), Sum.of(flow.quantity()));
      }
    }
    FirmOrders firm = model.problem().firm();
    for (Position position : firm.positions()) {
      firm.arrivals(position)
          .tailMap(first)
          .forEach(
              (period, quantity) ->
                  tail.arrive(position, Span.of(period), new Sum().add(quantity)));
    }
  }

  private Sum closing(Stock stock, Span span) {
    List<Target> bands = new ArrayList<>(buffers.of(stock, span.last()));
    bands.add(targets.of(stock, span.last()));
    pools
        .getOrDefault(stock.position(), List.of())
        .forEach(p -> bands.add(targets.ofMember(p, span.last())));
    return layers(bands, stock.holdingCost(), span);
  }

  private void band(Pool pool, Span span, Map<Position, Sum> closing) {
    Sum total = layers(List.of(targets.of(pool, span.last())), 0, span);
    pool.members().forEach(member -> total.add(closing.getOrDefault(member, new Sum()), -1));
    model.linear().equal(total, 0);
  }

  private Sum layers(List<Target> bands, double holding, Span span) {
    double weight = tail.weight(span);
    bands.forEach(band -> model.objectiveTerms().adjustments().add(-weight * band.penalty(0)));
    Sum sum = new Sum();
    for (Layer layer : Layer.of(bands, LinearModel.UNLIMITED)) {
      sum.add(tail.column(layer.depth(), weight * (layer.unitValue() - holding)));
    }
    return sum;
  }

  /** Goods that do not fit are written off at the dearest price of space. */
  private void limitStorage(Map<Position, Sum> closing, Span span) {
    Map<SiteId, Sum> taken = new LinkedHashMap<>();
    Map<SiteId, Double> price = new HashMap<>();
    for (Stock stock : network.stocks()) {
      Position position = stock.position();
      double space = network.item(position.item()).space();
      if (space > 0 && Double.isFinite(network.site(position.site()).storage())) {
        taken
            .computeIfAbsent(position.site(), s -> new Sum())
            .add(closing.getOrDefault(position, new Sum()), space);
        price.merge(position.site(), Worth.lowestSaleValue(position, network) / space, Math::max);
      }
    }
    taken.forEach(
        (site, space) -> {
          double fine = price.getOrDefault(site, 0.0) * tail.weight(span);
          space.add(tail.column(LinearModel.UNLIMITED, -fine), -1);
          model.linear().atMost(space, network.site(site).storage());
        });
  }
}
