package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.OrderId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.supply.OrderDefinition.Origin;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the orders that a name stands for. It caches what it reads, so it is valid only until the
 * next report is filed.
 *
 * <p>The first of these that applies decides:
 *
 * <ol>
 *   <li>The name is the id of an order that Replan proposed.
 *   <li>Reports link it to known orders. One purchase order number may cover several.
 *   <li>Replan matched it to an order by its terms, and no report has linked that order since.
 *   <li>A report under the name declares an order.
 *   <li>It was given as the order of a known reference.
 *   <li>Goods moved under it, which implies an order for each destination.
 * </ol>
 */
final class SupplyDirectory {
  private final SupplyJournal journal;
  private final PublishedOrderLookup book;
  private final Settings settings;
  private final int maxReports;
  private final Map<String, List<SupplyReport>> documents = new HashMap<>();
  private final Map<String, List<SupplyJournal.Mention>> mentions = new HashMap<>();
  private final Map<String, Set<String>> links = new HashMap<>();
  private final Map<String, List<OrderId>> orders = new HashMap<>();
  private final Map<String, Map<OrderId, List<SupplyReport>>> movements = new HashMap<>();
  private final Map<String, Map<String, List<SupplyReport>>> departuresByOrder = new HashMap<>();
  private final Map<OrderId, OrderDefinition> definitions = new HashMap<>();
  private final Set<String> tooLarge = new HashSet<>();

  /**
   * Reading a document with more than {@code maxReports} throws {@link
   * SupplyJournal.TooLargeException}.
   */
  SupplyDirectory(
      SupplyJournal journal, PublishedOrderLookup book, Settings settings, int maxReports) {
    this.journal = journal;
    this.book = book;
    this.settings = settings;
    this.maxReports = maxReports;
  }

  List<SupplyReport> reports(String name) {
    return documents.computeIfAbsent(
        name,
        unread -> {
          // The name stays in the set if the read throws, so it is tried only once.
          if (!tooLarge.add(name)) {
            throw new SupplyJournal.TooLargeException();
          }
          List<SupplyReport> reports = journal.reports(name, maxReports);
          tooLarge.remove(name);
          return reports;
        });
  }

  List<SupplyJournal.Mention> mentions(String name) {
    return mentions.computeIfAbsent(name, unread -> journal.mentions(name, maxReports));
  }

  /** The orders that a name stands for. */
  List<OrderId> orders(String name) {
    return orders.computeIfAbsent(
        name,
        unresolved -> {
          List<OrderId> known = knownOrders(name, new HashSet<>());
          return known.isEmpty() ? List.copyOf(movementsUnder(name).keySet()) : known;
        });
  }

  /** Whether the name stands for an order that was proposed or declared. */
  boolean isKnown(String name) {
    List<OrderId> found = orders(name);
    return !found.isEmpty() && !isImplied(found.get(0));
  }

  /** The documents that can hold reports on an order. */
  Set<String> sources(OrderId order) {
    Set<String> sources = new LinkedHashSet<>();
    for (String name : linkedNames(order)) {
      sources.add(name);
      mentions(name).forEach(mention -> sources.add(mention.document()));
    }
    return sources;
  }

  /** The names that stand for an order, its own first. */
  List<String> names(OrderId order) {
    return linkedNames(order).stream().filter(name -> orders(name).contains(order)).toList();
  }

  /** The names that reports give as the order for this one, known or not. */
  Set<String> links(String name) {
    return links.computeIfAbsent(
        name,
        unread -> {
          Set<String> targets = new LinkedHashSet<>();
          for (SupplyReport report : reports(name)) {
            if (report.kind() == Kind.ORDERED && report.order() != null) {
              targets.clear();
            }
            if ((report.kind() == Kind.ORDERED || report.kind() == Kind.LINKED)
                && report.order() != null) {
              targets.add(report.order());
            }
          }
          return targets;
        });
  }

  @Nullable SupplyReport latest(String name, Predicate<SupplyReport> wanted) {
    return reports(name).stream().filter(wanted).reduce((earlier, later) -> later).orElse(null);
  }

  /** The definition of an order that {@link #orders} or {@link ReportRouter} has given. */
  OrderDefinition definition(OrderId order) {
    return definitions.computeIfAbsent(
        order, id -> isImplied(id) ? impliedDefinition(id) : knownDefinition(id));
  }

  /** The name under which goods count if no known order fits them. */
  static String impliedName(String document, SupplyReport report) {
    return report.reference() != null
        ? report.reference()
        : requireNonNullElse(report.order(), document);
  }

  private List<OrderId> knownOrders(String name, Set<String> path) {
    OrderId own = new OrderId(name);
    if (book.proposed(own) != null) {
      return List.of(own);
    }
    if (!path.add(name)) {
      return List.of();
    }
    List<OrderId> found =
        resolve(links(name).stream().filter(target -> leadsTo(name, target)), path);
    SupplyReport match = latest(name, report -> report.kind() == Kind.MATCHED);
    String matched = match == null || !links(name).isEmpty() ? null : match.order();
    if (matched != null && referencesOf(matched).findAny().isEmpty()) {
      found = knownOrders(matched, path);
    }
    if (found.isEmpty() && latest(name, SupplyReport::declaresOrder) != null) {
      found = List.of(own);
    }
    if (found.isEmpty()) {
      found =
          resolve(
              reports(name).stream()
                  .filter(report -> report.kind() == Kind.ALIASED)
                  .map(report -> requireNonNull(report.order())),
              path);
    }
    path.remove(name);
    return found;
  }

  private List<OrderId> resolve(Stream<String> names, Set<String> path) {
    return names.distinct().flatMap(name -> knownOrders(name, path).stream()).distinct().toList();
  }

  /**
   * Where the ERP splits one order into several of its own, the first that is not cancelled
   * continues it. The others count as separate orders.
   */
  private boolean leadsTo(String reference, String order) {
    if (latest(reference, SupplyReport::isErpOrder) == null) {
      return true;
    }
    Comparator<String> firstLive =
        Comparator.comparing(
                (String name) ->
                    requireNonNull(latest(name, SupplyReport::isErpOrder)).amount() == 0)
            .thenComparing(name -> reports(name).get(0), SupplyReport.CHRONOLOGICAL)
            .thenComparing(Comparator.naturalOrder());
    return referencesOf(order)
        .filter(name -> latest(name, SupplyReport::isErpOrder) != null)
        .min(firstLive)
        .filter(reference::equals)
        .isPresent();
  }

  private Stream<String> referencesOf(String order) {
    return mentions(order).stream()
        .filter(mention -> mention.link() && links(mention.document()).contains(order))
        .map(SupplyJournal.Mention::document);
  }

  private Set<String> linkedNames(OrderId order) {
    Set<String> names = new LinkedHashSet<>(List.of(OrderDefinition.nameOf(order)));
    Deque<String> queue = new ArrayDeque<>(names);
    while (!queue.isEmpty()) {
      mentions(queue.remove()).stream()
          .filter(SupplyJournal.Mention::link)
          .map(SupplyJournal.Mention::document)
          .filter(names::add)
          .forEach(queue::add);
    }
    return names;
  }

  /** The departures and output that use a name, by the order that they imply. */
  private Map<OrderId, List<SupplyReport>> movementsUnder(String name) {
    return movements.computeIfAbsent(
        name,
        unread -> {
          Map<OrderId, List<SupplyReport>> byOrder = new LinkedHashMap<>();
          Stream.concat(
                  Stream.of(name), mentions(name).stream().map(SupplyJournal.Mention::document))
              .distinct()
              .forEach(
                  document -> {
                    for (SupplyReport report :
                        movementsIn(document).getOrDefault(name, List.of())) {
                      OrderId implied =
                          OrderDefinition.implied(
                              impliedName(document, report), report.statedRoute().destination());
                      byOrder.computeIfAbsent(implied, id -> new ArrayList<>()).add(report);
                    }
                  });
          return byOrder;
        });
  }

  /** A document's departures and output, by each name that they give for their order. */
  private Map<String, List<SupplyReport>> movementsIn(String document) {
    return departuresByOrder.computeIfAbsent(
        document,
        unread -> {
          Map<String, List<SupplyReport>> byName = new HashMap<>();
          for (SupplyReport report : reports(document)) {
            if (report.kind() == Kind.DEPARTED || report.kind() == Kind.PRODUCED) {
              Stream.of(impliedName(document, report), report.order())
                  .filter(Objects::nonNull)
                  .distinct()
                  .forEach(
                      name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(report));
            }
          }
          return byName;
        });
  }

  private OrderDefinition impliedDefinition(OrderId order) {
    String name = OrderDefinition.nameOf(order);
    List<SupplyReport> moved = movementsUnder(name).get(order);
    if (moved == null) {
      moved =
          reports(name).stream()
              .filter(
                  report ->
                      report.kind() == Kind.ISSUED
                          && OrderDefinition.implied(name, report.statedRoute().destination())
                              .equals(order))
              .toList();
    }
    SupplyReport first = Collections.min(moved, SupplyReport.CHRONOLOGICAL);
    double quantity =
        first.kind() == Kind.DEPARTED
            ? moved.stream().mapToDouble(SupplyReport::amount).sum()
            : Double.POSITIVE_INFINITY;
    return new OrderDefinition(
        order,
        Origin.IMPLIED,
        first.statedRoute(),
        first.bought(),
        0,
        quantity,
        settings.dayOf(first.time()));
  }

  private OrderDefinition knownDefinition(OrderId order) {
    PublishedOrderLookup.Proposed proposed = book.proposed(order);
    List<SupplyReport> terms =
        names(order).stream()
            .filter(name -> orders(name).size() == 1)
            .flatMap(name -> reports(name).stream())
            .filter(report -> report.isErpOrder() || report.kind() == Kind.CONFIRMED)
            .sorted(SupplyReport.CHRONOLOGICAL)
            .toList();
    Route route;
    boolean bought;
    LocalDate depart;
    if (proposed != null) {
      route = proposed.route();
      bought = proposed.bought();
      depart = proposed.depart();
    } else {
      SupplyReport stated = latest(order.value(), SupplyReport::isErpOrder);
      stated =
          stated != null
              ? stated
              : requireNonNull(latest(order.value(), SupplyReport::declaresOrder));
      route = stated.statedRoute();
      bought = stated.bought();
      depart = requireNonNullElse(stated.depart(), settings.dayOf(stated.time()));
    }
    // The ERP may have placed the order with another supplier, or for another site.
    for (SupplyReport report : terms) {
      if (report.kind() == Kind.ORDERED
          && route.item().equals(report.item())
          && !route.parallels(report.statedRoute())) {
        route = report.statedRoute();
        bought = report.bought();
      }
    }
    double asked = proposed == null ? 0 : proposed.quantity();
    ItemId item = route.item();
    double agreed =
        new DeliverySchedule(
                asked,
                terms.stream()
                    .filter(report -> report.item() == null || item.equals(report.item()))
                    .toList())
            .quantity();
    return new OrderDefinition(
        order,
        proposed == null ? Origin.DECLARED : Origin.PROPOSED,
        route,
        bought,
        asked,
        agreed,
        depart);
  }

  private static boolean isImplied(OrderId order) {
    return !OrderDefinition.nameOf(order).equals(order.value());
  }
}
