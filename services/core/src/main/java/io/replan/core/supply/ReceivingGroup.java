package io.replan.core.supply;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines that a receipt may be for, oldest first, with their running totals. A line can be in
 * several groups.
 */
final class ReceivingGroup {
  /** A shipment line, or an order that is received without one. */
  static final class Target {
    final OrderId order;
    final @Nullable ShipmentLine line;
    final Position position;
    final double quantity;
    private final List<ReceivingGroup> groups = new ArrayList<>();
    private double received;

    Target(ShipmentLine line) {
      order = line.order();
      this.line = line;
      position = line.departure().statedRoute().destination();
      quantity = line.quantity();
    }

    Target(OrderDefinition definition) {
      order = definition.id();
      line = null;
      position = definition.route().destination();
      quantity = definition.agreed();
    }

    double room() {
      return QuantityArithmetic.remaining(quantity, received);
    }

    private void add(double amount) {
      double before = finiteRoom();
      received = QuantityArithmetic.sum(received, amount);
      for (ReceivingGroup group : groups) {
        group.received = QuantityArithmetic.sum(group.received, amount);
        group.room = QuantityArithmetic.sum(group.room, finiteRoom() - before);
        group.firstOpen = amount < 0 ? 0 : group.firstOpen;
      }
    }

    private double finiteRoom() {
      return Double.isFinite(quantity) ? room() : 0;
    }
  }

  private final List<Target> targets;
  private final boolean onePosition;
  private @Nullable Map<Position, ReceivingGroup> byPosition;
  private @Nullable Map<Double, List<Position>> positionsByQuantity;
  private double room;
  private double received;
  private int firstOpen;

  ReceivingGroup(List<Target> targets) {
    this.targets = targets;
    onePosition = targets.stream().map(target -> target.position).distinct().count() <= 1;
    for (Target target : targets) {
      target.groups.add(this);
      room = QuantityArithmetic.sum(room, target.room());
      received = QuantityArithmetic.sum(received, target.received);
    }
  }

  List<Target> targets() {
    return targets;
  }

  double room() {
    return room;
  }

  double received() {
    return received;
  }

  /**
   * Narrows the group to the one item that a quantity can be, or gives null if that is not certain.
   *
   * @param alike the number of receipts of this quantity that are still to be allocated, including
   *     this one
   */
  @Nullable ReceivingGroup forQuantity(double quantity, int alike) {
    if (onePosition || quantity == 0) {
      return this;
    }
    if (byPosition == null || positionsByQuantity == null) {
      byPosition =
          targets.stream()
              .collect(
                  groupingBy(
                      target -> target.position,
                      LinkedHashMap::new,
                      Collectors.collectingAndThen(toList(), ReceivingGroup::new)));
      positionsByQuantity =
          targets.stream()
              .collect(
                  groupingBy(
                      target -> target.quantity, mapping(target -> target.position, toList())));
    }
    double size = Math.abs(quantity);
    List<ReceivingGroup> ofThatSize =
        positionsByQuantity.getOrDefault(size, List.of()).stream()
            .distinct()
            .map(byPosition::get)
            .filter(group -> group.available(quantity) >= size)
            .limit(alike + 1L)
            .toList();
    if (!ofThatSize.isEmpty()) {
      return ofThatSize.size() <= alike ? ofThatSize.get(0) : null;
    }
    List<ReceivingGroup> open =
        byPosition.values().stream()
            .filter(group -> group.available(quantity) > 0)
            .limit(2)
            .toList();
    if (open.size() == 1) {
      return open.get(0);
    }
    return available(quantity) == size ? this : null;
  }

  /**
   * Fills the oldest lines first, and reverses the newest first. The last line takes what none has
   * room for.
   */
  Map<Target, Double> take(double quantity) {
    Map<Target, Double> shares = new LinkedHashMap<>();
    double left = Math.abs(quantity);
    if (quantity > 0) {
      for (; firstOpen < targets.size() && left > 0; firstOpen++) {
        left =
            share(
                targets.get(firstOpen),
                Math.min(left, targets.get(firstOpen).room()),
                left,
                shares);
        if (left == 0) {
          break;
        }
      }
    } else {
      for (int i = targets.size() - 1; i >= 0 && left > 0; i--) {
        left =
            share(
                targets.get(i),
                -Math.min(left, Math.max(0, targets.get(i).received)),
                left,
                shares);
      }
    }
    share(targets.get(targets.size() - 1), Math.copySign(left, quantity), left, shares);
    return shares;
  }

  private double available(double quantity) {
    return quantity > 0 ? room : received;
  }

  private static double share(
      Target target, double amount, double left, Map<Target, Double> shares) {
    if (amount != 0) {
      target.add(amount);
      shares.merge(target, amount, QuantityArithmetic::sum);
    }
    return QuantityArithmetic.remaining(left, Math.abs(amount));
  }
}
