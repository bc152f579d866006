package io.replan.core.orders;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.SupplierTerms;
import io.replan.core.plan.UnitValuation;

/** What an order is worth: a purchase at its supplier's price, and any other at landed cost. */
final class OrderValuation {
  private OrderValuation() {}

  static double of(Route route, double quantity, Network network) {
    SupplierTerms supply = network.buys(route) ? network.supply(route.origin()) : null;
    double price = supply == null ? 0 : supply.unitCost();
    return quantity * (price > 0 ? price : UnitValuation.value(route.destination(), network));
  }
}
