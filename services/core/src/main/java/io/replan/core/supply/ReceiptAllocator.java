package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.replan.core.events.OrderId;
import io.replan.core.network.ItemId;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.supply.ReceivingGroup.Target;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Allocates the receipts and output under one name to its shipment lines, or else to its orders, in
 * time order.
 */
final class ReceiptAllocator {
  /** What a receipt says of the line that it is for. */
  record Selector(
      @Nullable String line,
      @Nullable String order,
      @Nullable ItemId item,
      @Nullable Route production) {}

  /** Two receipts with the same content may be one that was sent twice. */
  record Content(Selector selector, Instant time, double quantity) {}

  private record Size(Selector selector, double quantity) {}

  private final String name;
  private final SupplyDirectory directory;
  private final RoutingAnomalies anomalies;
  private final List<Target> lines;
  private final Map<OrderId, List<Target>> byOrder;
  private final Map<ItemId, List<Target>> byItem;
  private final Map<String, List<Target>> byLine;
  private final Map<OrderId, Target> wholeOrders = new HashMap<>();
  private final Map<Selector, ReceivingGroup> groups = new HashMap<>();
  private final Map<ReceivingGroup, SupplyReport> finalReceipts = new LinkedHashMap<>();
  private final Map<Size, Deque<SupplyReport>> unmatched = new LinkedHashMap<>();
  private final List<Assignment> assignments = new ArrayList<>();

  ReceiptAllocator(
      String name,
      List<ShipmentLine> shipmentLines,
      SupplyDirectory directory,
      RoutingAnomalies anomalies) {
    this.name = name;
    this.directory = directory;
    this.anomalies = anomalies;
    lines = shipmentLines.stream().map(Target::new).toList();
    byOrder = lines.stream().collect(groupingBy(target -> target.order));
    byItem = lines.stream().collect(groupingBy(target -> target.position.item()));
    byLine =
        lines.stream()
            .filter(target -> lineId(target) != null)
            .collect(groupingBy(target -> requireNonNull(lineId(target))));
  }

  List<Assignment> allocate(List<SupplyReport> receipts) {
    Set<Content> seen = new HashSet<>();
    Map<Selector, Double> stillToCome = new HashMap<>();
    Map<Size, Integer> alike = new HashMap<>();
    for (SupplyReport receipt : receipts) {
      alike.merge(size(receipt), 1, Integer::sum);
      if (seen.add(content(receipt))) {
        stillToCome.merge(selector(receipt), receipt.amount(), QuantityArithmetic::sum);
      }
    }
    seen.clear();
    for (SupplyReport receipt : receipts) {
      boolean copy = !seen.add(content(receipt));
      double later =
          stillToCome.merge(
              selector(receipt), copy ? 0 : -receipt.amount(), QuantityArithmetic::sum);
      int sameSize = alike.merge(size(receipt), -1, Integer::sum) + 1;
      ReceivingGroup group =
          groups.computeIfAbsent(selector(receipt), selector -> group(selector, receipt));
      if (group.targets().isEmpty()) {
        leaveUnmatched(receipt);
      } else if (copy && isRepeat(receipt.amount(), group, later)) {
        anomalies.repeat(receipt);
      } else if (!reversesUnmatched(receipt)) {
        allocate(receipt, group.forQuantity(receipt.amount(), sameSize));
      }
    }
    finalReceipts.forEach(this::close);
    List<SupplyReport> left =
        unmatched.values().stream()
            .flatMap(Deque::stream)
            .sorted(SupplyReport.CHRONOLOGICAL)
            .toList();
    double total = left.stream().map(SupplyReport::amount).reduce(0.0, QuantityArithmetic::sum);
    if (total != 0 || left.stream().anyMatch(receipt -> receipt.amount() == 0)) {
      anomalies.unmatchedReceipts(
          left.get(0), total, !lines.isEmpty() || !directory.orders(name).isEmpty());
    }
    return assignments;
  }

  /**
   * Two pallets can be booked alike, so a copy is a repeat only if its lines have no room for it
   * beside the receipts that follow.
   */
  private static boolean isRepeat(double quantity, ReceivingGroup group, double later) {
    return quantity > 0
        ? group.room() < QuantityArithmetic.sum(quantity, Math.max(0, later))
        : quantity < 0 && group.received() < -quantity;
  }

  private void allocate(SupplyReport receipt, @Nullable ReceivingGroup group) {
    if (group == null) {
      leaveUnmatched(receipt);
      return;
    }

    group
        .take(receipt.amount())
        .forEach(
            (target, share) ->
                assignments.add(new Assignment(name, receipt, target.order, share, target.line)));
    if (receipt.last()) {
      finalReceipts.put(group, receipt);
    }
  }

  /**
   * Marks the lines that a final receipt ends, by an assignment without a quantity. If some fell
   * short, the flag refers to those alone.
   */
  private void close(ReceivingGroup group, SupplyReport receipt) {
    for (Target target : group.targets()) {
      if (target.room() > 0 || group.room() == 0 || target.line == null) {
        assignments.add(new Assignment(name, receipt, target.order, null, target.line));
      }
    }
  }

  private void leaveUnmatched(SupplyReport receipt) {
    unmatched.computeIfAbsent(size(receipt), size -> new ArrayDeque<>()).add(receipt);
  }

  private boolean reversesUnmatched(SupplyReport receipt) {
    Deque<SupplyReport> earlier = unmatched.get(new Size(selector(receipt), -receipt.amount()));
    return receipt.amount() < 0 && earlier != null && earlier.pollLast() != null;
  }

  private ReceivingGroup group(Selector selector, SupplyReport receipt) {
    List<Target> targets = selector.production() != null ? List.of() : shipmentLines(selector);
    return new ReceivingGroup(targets.isEmpty() ? orders(selector, receipt) : targets);
  }

  private List<Target> shipmentLines(Selector selector) {
    String order = selector.order();
    ItemId item = selector.item();
    String line = selector.line();
    List<Target> found = lines;
    if (order != null) {
      found =
          directory.orders(order).stream()
              .flatMap(id -> byOrder.getOrDefault(id, List.of()).stream())
              .toList();
      // The departure may have named no order, or one that is not linked to this name yet.
      if (found.isEmpty()
          && lines.size() == 1
          && (!directory.isKnown(order) || isUnordered(lines.get(0)))) {
        found = lines;
      }
    } else if (line != null) {
      found = byLine.getOrDefault(line, List.of());
    } else if (item != null) {
      found = byItem.getOrDefault(item, List.of());
    }
    found =
        found.stream()
            .filter(target -> item == null || item.equals(target.position.item()))
            .toList();
    List<Target> onLine =
        found.stream().filter(target -> line != null && line.equals(lineId(target))).toList();
    return onLine.isEmpty() ? found : onLine;
  }

  /** The orders that take goods for which no departure is reported. */
  private List<Target> orders(Selector selector, SupplyReport receipt) {
    String order = selector.order();
    List<OrderId> own = directory.orders(name);
    List<OrderId> named = order == null ? List.of() : directory.orders(order);
    List<OrderId> both = named.stream().filter(own::contains).toList();
    List<OrderId> candidates =
        !both.isEmpty()
            ? both
            : named.isEmpty() && (lines.isEmpty() || directory.isKnown(name)) ? own : named;
    Route production = selector.production();
    List<OrderDefinition> fitting =
        candidates.stream()
            .map(directory::definition)
            .filter(each -> selector.item() == null || each.route().item().equals(selector.item()))
            .filter(each -> production == null || each.route().parallels(production))
            .sorted(OrderDefinition.BY_AGE)
            .toList();
    if (production != null && !directory.isKnown(name)) {
      anomalies.unknownOrder(receipt, name);
    } else if (production != null && fitting.isEmpty()) {
      anomalies.wrongOrder(receipt, name, directory.definition(own.get(0)).route());
    }
    if (production != null && fitting.isEmpty()) {
      fitting =
          List.of(directory.definition(OrderDefinition.implied(name, production.destination())));
    }
    return fitting.stream()
        .map(each -> wholeOrders.computeIfAbsent(each.id(), id -> new Target(each)))
        .toList();
  }

  private boolean isUnordered(Target target) {
    return directory.definition(target.order).origin() == OrderDefinition.Origin.IMPLIED;
  }

  /**
   * A line number that the shipment does not have may be the order's, and is ignored if anything
   * else picks the line.
   */
  private Selector selector(SupplyReport receipt) {
    String order = name.equals(receipt.order()) ? null : receipt.order();
    String line = receipt.line();
    boolean ignored =
        line != null
            && !byLine.containsKey(line)
            && (byLine.isEmpty() || order != null || receipt.item() != null);
    return new Selector(ignored ? null : line, order, receipt.item(), receipt.route());
  }

  static Content content(SupplyReport receipt) {
    return new Content(
        new Selector(receipt.line(), receipt.order(), receipt.item(), receipt.route()),
        receipt.time(),
        receipt.amount());
  }

  private Size size(SupplyReport receipt) {
    return new Size(selector(receipt), receipt.amount());
  }

  private static @Nullable String lineId(Target target) {
    return target.line == null ? null : target.line.departure().line();
  }
}
