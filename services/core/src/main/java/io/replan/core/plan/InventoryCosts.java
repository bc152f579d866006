package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import java.util.function.ToDoubleFunction;

/** What it costs to close a period with given stocks: holding, and the penalties of the bands. */
public final class InventoryCosts {
  private final Network network;
  private final StockTargets targets;

  public InventoryCosts(Problem problem) {
    network = problem.network();
    targets = problem.targets();
  }

  public void charge(Period t, ToDoubleFunction<Position> closing, Statement.Builder statement) {
    double holding = 0;
    double penalties = 0;
    for (StockPoint stock : network.stocks()) {
      double held = closing.applyAsDouble(stock.position());
      holding += held * stock.holdingCost();
      penalties += targets.of(stock, t).penalty(held);
    }
    for (StockPool pool : network.pools()) {
      StockTarget share = targets.ofMember(pool, t);
      double total = 0;
      for (Position member : pool.members()) {
        double held = closing.applyAsDouble(member);
        total += held;
        penalties += share.penalty(held);
      }
      penalties += targets.of(pool, t).penalty(total);
    }
    statement.add(Statement.Line.HOLDING, holding);
    statement.add(Statement.Line.BAND_PENALTIES, penalties);
  }
}
