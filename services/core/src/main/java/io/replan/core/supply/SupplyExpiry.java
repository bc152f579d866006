package io.replan.core.supply;

import static java.util.stream.Collectors.groupingBy;

import io.replan.core.events.OrderId;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Forgets the orders that ended long ago, with their reports. A document that also covers orders
 * which remain loses only the shares of the forgotten ones, so the rest derives as before.
 */
final class SupplyExpiry {
  private SupplyExpiry() {}

  /** Every document must be settled. */
  static void run(
      Store store,
      SupplyJournal journal,
      SupplyDirectory directory,
      PublishedOrderLookup book,
      Instant now) {
    var status = new SupplyStatus(store);
    var postings = new PostingRegister(store);
    var anomalies = new AnomalyRegister(store);
    Set<String> old =
        journal.documents().stream()
            .filter(document -> RetentionPolicy.expired(document.touched(), now))
            .map(SupplyJournal.Document::name)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<OrderId> expired =
        status.all().stream()
            .filter(progress -> progress.legs().isEmpty() && !book.isOpen(progress.order()))
            .map(OrderProgress::order)
            .filter(order -> old.containsAll(postings.of(order).documents()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Map<String, List<SupplyReport>> kept = new LinkedHashMap<>();
    old.forEach(name -> kept.put(name, remaining(new ReportRouter(name, directory), expired)));
    kept.forEach(
        (name, reports) -> {
          if (!reports.equals(directory.reports(name))) {
            journal.shrink(name, directory.reports(name), reports);
            anomalies.saveForDocument(name, List.of());
          }
        });
    for (OrderId order : expired) {
      status.remove(order);
      postings.replace(order, PostingRegister.Posted.NOTHING); // The stock stays as it is.
      anomalies.saveForOrder(order, List.of());
    }
  }

  /** The reports that concern an order which remains. */
  private static List<SupplyReport> remaining(ReportRouter router, Set<OrderId> expired) {
    Map<SupplyReport, List<Assignment>> byReport =
        router.assignments().values().stream()
            .flatMap(List::stream)
            .collect(groupingBy(Assignment::report));
    List<SupplyReport> reports = new ArrayList<>();
    byReport.forEach(
        (report, all) -> {
          List<Assignment> left =
              all.stream().filter(each -> !expired.contains(each.order())).toList();
          if (left.size() == all.size()) {
            reports.add(report);
          } else if (!left.isEmpty()) {
            reports.add(
                report.withQuantity(
                    left.stream()
                        .map(Assignment::quantity)
                        .filter(Objects::nonNull)
                        .reduce(QuantityArithmetic::sum)
                        .orElse(null)));
          }
        });
    reports.sort(SupplyReport.CHRONOLOGICAL);
    return reports;
  }
}
