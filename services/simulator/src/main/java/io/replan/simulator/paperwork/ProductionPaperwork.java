package io.replan.simulator.paperwork;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reports production: its start, the components issued to it, and its output in parts. */
final class ProductionPaperwork {
  private final Network network;
  private final ErpOutbox outbox;
  private final ErpOrderBook orders;
  private final ErpStockBook stock;

  /**
   * The components that each running order will take with its output, since they were not issued.
   */
  private final Map<OrderId, Map<Position, Double>> unissued = new HashMap<>();

  ProductionPaperwork(Network network, ErpOutbox outbox, ErpOrderBook orders, ErpStockBook stock) {
    this.network = network;
    this.outbox = outbox;
    this.orders = orders;
    this.stock = stock;
  }

  void start(ErpOrder order, double quantity, LocalDate arrival) {
    orders.confirm(order, quantity, arrival, 0);
    issue(order, quantity);
  }

  void finish(ErpOrder order, double quantity) {
    if (order.started == 0) {
      issue(order, quantity);
    }
    // An order that is made short has room for a second batch like the first.
    boolean complete = QuantityArithmetic.remaining(order.quantity, quantity) == 0;
    Position product = order.route.destination();
    List<Double> parts = outbox.parts(quantity, product.item());
    for (int i = 0; i < parts.size(); i++) {
      boolean last = i == parts.size() - 1 && outbox.chance(0.5);
      outbox.book(
          parts.get(i),
          units -> new Fact.Produced(product, units, order.name(), last && units > 0),
          complete);
    }
    order.received = quantity;
    stock.move(product, quantity);
    Objects.requireNonNullElse(unissued.remove(order.id), Map.<Position, Double>of())
        .forEach((component, units) -> stock.move(component, -units));
  }

  /** Issues all, half or none of each component. */
  private void issue(ErpOrder order, double quantity) {
    order.started = quantity;
    Map<Position, Double> rest = new LinkedHashMap<>();
    for (Network.Input input : network.inputsOf(order.route)) {
      double needed = quantity * input.perUnit();
      double issued = QuantityArithmetic.round(needed * outbox.oneOf(1.0, 1.0, 0.5, 0.0));
      if (issued > 0) {
        outbox.book(issued, units -> new Fact.Issued(input.position(), units, order.name()), false);
        stock.move(input.position(), -issued);
      }
      rest.put(input.position(), QuantityArithmetic.remaining(needed, issued));
    }
    unissued.put(order.id, rest);
  }
}
