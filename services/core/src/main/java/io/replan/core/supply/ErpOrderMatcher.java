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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a new order of the ERP's, which names none of ours, is one that Replan released.
 * It is if an unacknowledged order on its route has about its quantity and date. The closest pairs
 * are matched first.
 *
 * <p>A late report can show that a decision was wrong. So whenever one is due, all those for the
 * same destination are made again.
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

  /** The decisions that are new or have changed, by reference, as reports to file. */
  Map<String, SupplyReport> match(Instant now) {
    Set<String> compared = toCompare();
    if (compared.isEmpty()) {
      return Map.of();
    }
    Map<Position, List<Proposed>> ours =
        book.released().stream().collect(groupingBy(order -> order.route().destination()));
    List<Pair> pairs = new ArrayList<>();
    for (String reference : compared) {
      SupplyReport first = firstTerms(reference);
      SupplyReport former = decision(reference);
      for (Proposed order : ours.getOrDefault(first.statedRoute().destination(), List.of())) {
        if (isCandidate(order, former, compared)) {
          pair(reference, first, order).ifPresent(pairs::add);
        }
      }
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
    for (String reference : compared) {
      Pair match = matches.get(reference);
      SupplyReport former = decision(reference);
      SupplyReport first = firstTerms(reference);
      List<OrderId> sameDay =
          former != null
              ? basis(former).releasedSameDay()
              : ours.getOrDefault(first.statedRoute().destination(), List.of()).stream()
                  .filter(order -> !order.depart().isBefore(settings.dayOf(now)))
                  .map(Proposed::id)
                  .toList();
      SupplyReport decision =
          SupplyReport.of(
                  Kind.MATCHED, former == null ? new EventOrderKey(now, "match") : former.stamp())
              .order(match == null ? null : match.order())
              .reference(rivals.get(reference))
              .basis(new SupplyReport.MatchBasis(first.stamp().event(), sameDay))
              .build();
      if (!decision.equals(former)) {
        decisions.put(reference, decision);
      }
    }
    return decisions;
  }

  /**
   * The references that are due for a decision, and those decided before for their destinations.
   */
  private Set<String> toCompare() {
    Set<String> references = new LinkedHashSet<>();
    for (OrderId order : status.changed()) {
      if (status.has(order)) {
        String name = Objects.requireNonNullElse(status.progress(order).reference(), order.value());
        if (isUnlinked(name) && isDue(name, order)) {
          references.add(name);
        }
      }
    }
    Set<Position> destinations =
        references.stream()
            .map(name -> firstTerms(name).statedRoute().destination())
            .collect(Collectors.toSet());
    for (OrderProgress progress : references.isEmpty() ? List.<OrderProgress>of() : status.all()) {
      OrderProgress.ErpTerms terms = progress.erpTerms();
      String name = progress.reference();
      if (terms != null
          && name != null
          && destinations.contains(terms.route().destination())
          && isUnlinked(name)
          && decision(name) != null) {
        references.add(name);
      }
    }
    return references;
  }

  private boolean isUnlinked(String name) {
    return book.proposed(new OrderId(name)) == null
        && directory.latest(name, SupplyReport::declaresOrder) != null
        && directory.links(name).isEmpty();
  }

  /**
   * Whether a reference was never compared, has an earlier report than the one compared, or was
   * matched to an order that is not free after all.
   *
   * @param order the order that it stands for now
   */
  private boolean isDue(String reference, OrderId order) {
    SupplyReport former = decision(reference);
    if (former == null) {
      return !book.contains(order);
    }
    SupplyReport first = firstTerms(reference);
    String matched = former.order();
    return !first.stamp().event().equals(basis(former).event())
        || (matched != null
            && (!matched.equals(order.value()) || acknowledgedBefore(order, first.time())));
  }

  /** An order that was released after a reference was first compared cannot be that reference. */
  private boolean isCandidate(Proposed order, @Nullable SupplyReport former, Set<String> compared) {
    String id = order.id().value();
    String reference = status.progress(order.id()).reference();
    if (reference != null && !compared.contains(reference)) {
      return false;
    }
    return (former != null && id.equals(former.order()))
        || (order.withdrawn() == null
            && (former == null
                || basis(former).releasedSameDay().contains(order.id())
                || order.depart().isBefore(settings.dayOf(former.time()))));
  }

  /**
   * Whether an event named the order itself before a time. Reports under a matched reference do not
   * count.
   */
  private boolean acknowledgedBefore(OrderId order, Instant time) {
    String id = order.value();
    Stream<SupplyReport> naming =
        directory.mentions(id).stream()
            .flatMap(mention -> directory.reports(mention.document()).stream())
            .filter(report -> id.equals(report.order()) || id.equals(report.reference()));
    return Stream.concat(directory.reports(id).stream(), naming)
        .anyMatch(report -> report.kind() != Kind.MATCHED && report.time().isBefore(time));
  }

  private static SupplyReport.MatchBasis basis(SupplyReport decision) {
    return Objects.requireNonNull(decision.basis());
  }

  private SupplyReport firstTerms(String reference) {
    return directory.reports(reference).stream()
        .filter(SupplyReport::declaresOrder)
        .findFirst()
        .orElseThrow();
  }

  private @Nullable SupplyReport decision(String reference) {
    return directory.latest(reference, report -> report.kind() == Kind.MATCHED);
  }

  private Optional<Pair> pair(String reference, SupplyReport theirs, Proposed ours) {
    // An order that the ERP had before ours was released cannot be ours. If the terms are the same,
    // a day allows for its clock.
    long daysEarly =
        theirs.fromTables()
            ? 0
            : ChronoUnit.DAYS.between(
                settings.dayOf(theirs.time()), settings.periodStart(ours.depart()));
    if (!ours.route().parallels(theirs.statedRoute()) || daysEarly > 1 || theirs.amount() == 0) {
      return Optional.empty();
    }

    double ratio = Math.max(theirs.amount() / ours.quantity(), ours.quantity() / theirs.amount());
    long days = Math.abs(ChronoUnit.DAYS.between(ours.arrival(), theirs.statedArrival()));
    int slack = settings.periodDays() - 1;
    if (ratio > MAX_DOUBTFUL_RATIO || days > MAX_DOUBTFUL_DAYS + slack) {
      return Optional.empty();
    }
    boolean close = ratio <= MAX_QUANTITY_RATIO + 1e-9 && days <= MAX_DAYS_APART + slack;
    boolean unacknowledged = !acknowledgedBefore(ours.id(), theirs.time());
    boolean matches = close && unacknowledged && (daysEarly < 1 || (ratio == 1 && days == 0));
    return unacknowledged || (close && book.isOpen(ours.id()))
        ? Optional.of(new Pair(reference, ours.id(), ratio, days, matches))
        : Optional.empty();
  }
}
