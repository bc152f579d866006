package io.replan.core.reasons;

import io.replan.core.events.Cause;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The cause of an order change that no fact calls for directly. It names one only by elimination.
 */
final class NearbyCauses {
  static final Cause NEW_PERIOD =
      new Cause(Cause.Kind.NEW_PERIOD, List.of(), "The plan moved on by a period");

  private final FactChanges changes;
  private final Network network;
  private final Map<ItemId, ItemId> families = new HashMap<>();
  private final Map<ItemId, Set<Cause>> byFamily = new HashMap<>();
  private final Map<ItemId, Set<Cause>> weakByFamily = new HashMap<>();
  private final Set<ItemId> disturbed = new HashSet<>();
  private final Set<Cause> all = new HashSet<>();

  NearbyCauses(FactChanges changes) {
    this.changes = changes;
    network = changes.now.network();
    network
        .data()
        .bom()
        .forEach(line -> families.put(family(line.item()), family(line.component())));
    for (FactChanges.StockEffect effect : changes.stockEffects) {
      Position position = effect.position();
      add(byFamily, position.item(), effect.cause());
      if (Math.abs(effect.quantity()) >= network.sourcing().usualFlow(position)) {
        disturbed.add(family(position.item()));
      }
    }
    changes.tableChanges.forEach((position, cause) -> add(weakByFamily, position.item(), cause));
    if (!changes.routeEffects.isEmpty()) {
      for (Route route : network.routes()) {
        changes.routeEffects.stream()
            .filter(effect -> effect.hits().test(route))
            .forEach(effect -> add(weakByFamily, route.item(), effect.cause()));
      }
      changes.routeEffects.forEach(effect -> all.add(effect.cause()));
    }
  }

  Optional<Cause> of(OrderSlot slot) {
    ItemId family = family(slot.route.item());
    Set<Cause> weak = weakByFamily.getOrDefault(family, Set.of());
    if (changes.periodsPassed() > 0 && isQuiet(slot.route.item())) {
      return Optional.of(NEW_PERIOD);
    }
    Set<Cause> own = new HashSet<>(weak);
    own.addAll(byFamily.getOrDefault(family, Set.of()));
    // A cost that changed in the tables has no other way of showing.
    boolean byTables =
        weak.size() == 1
            && weak.iterator().next().kind() == Cause.Kind.MASTER_DATA
            && !disturbed.contains(family);
    if (byTables) {
      return only(weak);
    }
    return changes.periodsPassed() > 0 ? Optional.empty() : only(own.isEmpty() ? all : own);
  }

  /**
   * Whether nothing but the small differences of any period has happened to an item, or to those
   * that it is made from or into.
   */
  boolean isQuiet(ItemId item) {
    return !disturbed.contains(family(item)) && !weakByFamily.containsKey(family(item));
  }

  /** Whether nothing else has changed at all, not even the period. */
  boolean isSoleChange(Cause cause) {
    return changes.periodsPassed() == 0 && all.size() == 1 && all.contains(cause);
  }

  private void add(Map<ItemId, Set<Cause>> causes, ItemId item, Cause cause) {
    causes.computeIfAbsent(family(item), key -> new HashSet<>()).add(cause);
    all.add(cause);
  }

  /** One of the items that bills of materials tie to this one, the same for them all. */
  private ItemId family(ItemId item) {
    ItemId parent = families.getOrDefault(item, item);
    return parent.equals(item) ? item : family(parent);
  }

  private static Optional<Cause> only(Set<Cause> causes) {
    return causes.size() == 1 ? causes.stream().findAny() : Optional.empty();
  }
}
