package io.replan.core.supply;

import static java.util.stream.Collectors.groupingBy;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.supply.PublishedOrderLookup.Proposed;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides whether a new order of the ERP's, which names none of ours, is one that Replan released.
 * It is if an unacknowledged order on its route has about its quantity and date. The closest pairs
 * are matched first.
 */
final class ErpOrderMatcher {
  /** An ERP may round to its own pack sizes and working days. */
  private static final double MAX_QUANTITY_RATIO = 1.1;

  private static final int MAX_DAYS_APART = 3;

  /**
   * An order that differs by more, but not by more than this, is not matched, and an alert asks.
   */
  private static final double MAX_DOUBTFUL_RATIO = 1.5;

  private static final int MAX_DOUBTFUL_DAYS = 7;

  /** An order of the ERP's, and one of ours that it may be. */
  private record Pair(
      String reference, OrderId order, double ratio, long daysApart, boolean matches) {
    boolean exact() {
      return ratio == 1 && daysApart == 0;
    }
  }

  private final SupplyDirectory directory;
  private final SupplyStatus status;
  private final PublishedOrderLookup book;
  private final Settings settings;

  ErpOrderMatcher(
      SupplyDirectory directory,
      SupplyStatus status,
      PublishedOrderLookup book,
      Settings settings) {
    this.directory = directory;
    this.status = status;
    this.book = book;
    this.settings = settings;
  }

  /**
   * The reports to file, by reference. They record each decision, so that later releases cannot
   * change it.
   */
  Map<String, SupplyReport> match(Instant now) {
    List<String> undecided =
        status.changed().stream().filter(this::isUndecided).map(OrderId::value).toList();
    if (undecided.isEmpty()) {
      return Map.of();
    }
    Map<Position, List<Proposed>> ours =
        book.released().stream().collect(groupingBy(order -> order.route().destination()));
    List<Pair> pairs = new ArrayList<>();
    for (String reference : undecided) {
      SupplyReport first =
          directory.reports(reference).stream()
              .filter(SupplyReport::declaresOrder)
              .findFirst()
              .orElseThrow();
      ours.getOrDefault(first.statedRoute().destination(), List.of())
          .forEach(order -> pair(reference, first, order).ifPresent(pairs::add));
    }
    pairs.sort(
        Comparator.comparingDouble(Pair::ratio)
            .thenComparingLong(Pair::daysApart)
            .thenComparingInt(pair -> pair.order().value().length())
            .thenComparing(pair -> pair.order().value())
            .thenComparing(Pair::reference));
    Map<String, Pair> matches = new HashMap<>();
    Set<OrderId> taken = new HashSet<>();
    for (Pair pair : pairs) {
      if (pair.matches() && !matches.containsKey(pair.reference()) && taken.add(pair.order())) {
        matches.put(pair.reference(), pair);
      }
    }
    Map<String, OrderId> rivals = new HashMap<>();
    for (Pair pair : pairs) {
      Pair match = matches.get(pair.reference());
      if (!taken.contains(pair.order()) && (match == null || (pair.matches() && !match.exact()))) {
        rivals.putIfAbsent(pair.reference(), pair.order());
      }
    }
    Map<String, SupplyReport> decisions = new LinkedHashMap<>();
    for (String reference : undecided) {
      Pair match = matches.get(reference);
      decisions.put(
          reference,
          SupplyReport.of(Kind.MATCHED, new EventOrderKey(now, "match"))
              .order(match == null ? null : match.order())
              .reference(rivals.get(reference))
              .build());
    }
    return decisions;
  }

  /**
   * Whether it stands alone, and was never compared or has lost the order that it was matched to.
   */
  private boolean isUndecided(OrderId order) {
    String name = order.value();
    if (!status.has(order)
        || book.contains(order)
        || directory.latest(name, SupplyReport::declaresOrder) == null
        || !directory.links(name).isEmpty()) {
      return false;
    }
    SupplyReport match = directory.latest(name, report -> report.kind() == Kind.MATCHED);
    return match == null || match.order() != null;
  }

  private Optional<Pair> pair(String reference, SupplyReport theirs, Proposed ours) {
    OrderProgress progress = status.progress(ours.id());
    // An order that the ERP had before ours was released cannot be ours. A day allows for its
    // clock.
    boolean predates =
        !theirs.fromTables()
            && settings
                .dayOf(theirs.time())
                .isBefore(settings.periodStart(ours.depart()).minusDays(1));
    if (!ours.route().parallels(theirs.statedRoute())
        || progress.reference() != null
        || ours.withdrawn() != null
        || predates
        || theirs.amount() == 0) {
      return Optional.empty();
    }
    Instant acknowledged = progress.firstReported();
    boolean unacknowledged = acknowledged == null || !acknowledged.isBefore(theirs.time());
    double ratio = Math.max(theirs.amount() / ours.quantity(), ours.quantity() / theirs.amount());
    long days = Math.abs(ChronoUnit.DAYS.between(ours.arrival(), theirs.statedArrival()));
    int slack = settings.periodDays() - 1;
    boolean close = ratio <= MAX_QUANTITY_RATIO + 1e-9 && days <= MAX_DAYS_APART + slack;
    boolean doubtful =
        unacknowledged
            ? ratio <= MAX_DOUBTFUL_RATIO && days <= MAX_DOUBTFUL_DAYS + slack
            : close && book.isOpen(ours.id());
    return doubtful
        ? Optional.of(new Pair(reference, ours.id(), ratio, days, close && unacknowledged))
        : Optional.empty();
  }
}
