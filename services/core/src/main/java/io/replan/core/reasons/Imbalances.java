package io.replan.core.reasons;

import io.replan.core.events.Cause;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Site;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How much more each cause leaves at each position, by period, beyond what the order changes
 * charged to it have made up for.
 */
final class Imbalances {
  private final Network network;
  private final int periods;
  private final Map<Position, Map<Cause, double[]>> byPosition = new HashMap<>();

  Imbalances(Network network, int periods) {
    this.network = network;
    this.periods = periods;
  }

  int periods() {
    return periods;
  }

  Map<Cause, double[]> at(Position position) {
    return byPosition.getOrDefault(position, Map.of());
  }

  /**
   * Adds a quantity for a range of periods. A customer site without stock passes it on to the sites
   * that deliver to it.
   */
  void add(Cause cause, Position position, int from, int until, double quantity) {
    if (isDelivered(position, network)) {
      for (RegularSourcing.Source source : network.sourcing().sourcesOf(position)) {
        int lead = network.settings().periods(network.leadDays(source.route()));
        add(
            cause,
            source.route().origin(),
            Math.max(0, from - lead),
            until - lead,
            quantity * source.share());
      }
      return;
    }
    double[] values =
        byPosition
            .computeIfAbsent(position, p -> new LinkedHashMap<>())
            .computeIfAbsent(cause, c -> new double[periods]);
    for (int t = from; t < Math.min(until, periods); t++) {
      values[t] += quantity;
    }
  }

  /**
   * Charges a slot's change to a cause: it makes up for the cause at its destination, and passes it
   * on to its origin.
   */
  void charge(OrderSlot slot, Cause cause) {
    slot.cause = cause;
    add(cause, slot.route.destination(), slot.arrival, periods, slot.change());
    network
        .inputsOf(slot.route)
        .forEach(
            input ->
                add(
                    cause,
                    input.position(),
                    slot.depart,
                    periods,
                    -slot.change() * input.perUnit()));
  }

  /**
   * What is left at a position will change the orders that start after the horizon, and so reaches
   * its regular sources then.
   */
  void passOnAfter(int horizon, Position position) {
    for (RegularSourcing.Source source : network.sourcing().sourcesOf(position)) {
      int lead = network.settings().periods(network.leadDays(source.route()));
      for (Network.Input input : network.inputsOf(source.route())) {
        at(position)
            .forEach(
                (cause, values) -> {
                  if (values[periods - 1] != 0
                      || values[Math.min(periods - 1, horizon + lead)] != 0) {
                    double[] origin =
                        byPosition
                            .computeIfAbsent(input.position(), p -> new LinkedHashMap<>())
                            .computeIfAbsent(cause, c -> new double[periods]);
                    for (int t = horizon; t < periods; t++) {
                      origin[t] +=
                          values[Math.min(periods - 1, t + lead)]
                              * source.share()
                              * input.perUnit();
                    }
                  }
                });
      }
    }
  }

  static boolean isDelivered(Position position, Network network) {
    return network.has(position.site())
        && network.site(position.site()).kind() == Site.Kind.CUSTOMER
        && network.stock(position) == null;
  }
}
