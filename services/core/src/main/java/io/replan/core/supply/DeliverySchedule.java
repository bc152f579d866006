package io.replan.core.supply;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.replan.core.network.QuantityArithmetic;
import io.replan.core.supply.OrderProgress.ScheduleLine;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The quantities and dates that the ERP and the supplier have given for one order.
 *
 * <p>Schedule lines add up. A confirmation without a line replaces them all, and so does a change
 * in the ERP's order. An ERP order that is sent again unchanged is not news, so a nightly snapshot
 * does not undo a confirmation or a delay.
 */
final class DeliverySchedule {
  private static final String WHOLE_ORDER = "";

  private final double asked;
  private final Map<String, ScheduleLine> lines = new TreeMap<>();
  private @Nullable LocalDate due;
  private @Nullable SupplyReport erpOrder;
  private @Nullable SupplyReport rescheduled;
  private @Nullable SupplyReport restated;
  private @Nullable SupplyReport cancelled;
  private List<SupplyReport> contradicting = List.of();

  /** Applies an order's reports, which are oldest first, to the quantity that was asked for. */
  DeliverySchedule(double asked, List<SupplyReport> reports) {
    this.asked = asked;
    Map<Instant, List<SupplyReport>> wholeByTime =
        reports.stream()
            .filter(DeliverySchedule::confirmsWholeQuantity)
            .collect(groupingBy(SupplyReport::time));
    for (SupplyReport report : reports) {
      if (report.isErpOrder()) {
        applyErpOrder(report);
      } else if (confirmsWholeQuantity(report)) {
        Optional.ofNullable(wholeByTime.remove(report.time())).ifPresent(this::applyWhole);
      } else if (report.kind() == Kind.CONFIRMED && report.line() != null) {
        applyLine(report.line(), report);
      } else if (report.kind() == Kind.CANCELLED) {
        cancelled = report;
      } else if (report.arrival() != null) {
        moveAll(report.arrival());
        rescheduled = report;
      }
    }
  }

  /** Empty while no report has given a quantity. */
  List<ScheduleLine> lines() {
    return List.copyOf(lines.values());
  }

  double quantity() {
    return lines.isEmpty()
        ? asked
        : lines.values().stream().map(ScheduleLine::quantity).reduce(0.0, QuantityArithmetic::sum);
  }

  /** The latest date given for the order as a whole. */
  @Nullable LocalDate due() {
    return due;
  }

  /** The latest report that moved the whole order, which also moves goods that had left by then. */
  @Nullable SupplyReport rescheduled() {
    return rescheduled;
  }

  /** The latest report that gave a quantity anew. It reopens an order that had ended before it. */
  @Nullable SupplyReport restated() {
    return restated;
  }

  /** The cancellation that is in force. */
  @Nullable SupplyReport cancelled() {
    return cancelled != null && (restated == null || !restated.time().isAfter(cancelled.time()))
        ? cancelled
        : null;
  }

  /** The latest confirmations, if they have the same time, disagree, and name no lines. */
  List<SupplyReport> contradicting() {
    return contradicting;
  }

  private void applyErpOrder(SupplyReport report) {
    SupplyReport former = erpOrder;
    erpOrder = report;
    LocalDate arrival = report.statedArrival();
    if (former == null || !arrival.equals(former.arrival())) {
      if (lines.size() < 2
          || lines.values().stream().noneMatch(line -> arrival.equals(line.arrival()))) {
        moveAll(arrival);
      }
      rescheduled = former == null ? rescheduled : report;
    }
    Double quantity = report.quantity();
    if (quantity == null
        || (former != null
            && quantity.equals(former.quantity())
            && report.after(cancelled) == former.after(cancelled))) {
      return;
    }
    if (quantity == 0) {
      cancelled = report;
      return;
    }
    if (lines.isEmpty() || quantity() != quantity) {
      replaceAll(quantity);
    }
    // The first sight of the ERP's order says nothing new about one that has been closed.
    restated = former == null && quantity == asked && cancelled == null ? restated : report;
  }

  /**
   * Applies the confirmations of one instant. If they add up to the order they are its lines, since
   * none is later than another.
   */
  private void applyWhole(List<SupplyReport> simultaneous) {
    List<SupplyReport> distinct =
        List.copyOf(
            simultaneous.stream()
                .collect(
                    toMap(
                        report -> new ScheduleLine(null, report.amount(), report.arrival()),
                        report -> report,
                        (first, repeat) -> first,
                        LinkedHashMap::new))
                .values());
    double total = distinct.stream().map(SupplyReport::amount).reduce(0.0, QuantityArithmetic::sum);
    if (distinct.size() > 1 && total == quantity()) {
      lines.clear();
      for (int i = 0; i < distinct.size(); i++) {
        applyLine(Integer.toString(i + 1), distinct.get(i));
      }
      return;
    }
    SupplyReport latest = simultaneous.get(simultaneous.size() - 1);
    if (latest.arrival() != null) {
      due = latest.arrival();
      rescheduled = latest;
    }
    replaceAll(latest.amount());
    restated = latest;
    contradicting = distinct.size() > 1 ? distinct : List.of();
  }

  private void applyLine(String id, SupplyReport report) {
    double before = quantity();
    boolean first = lines.isEmpty() || lines.remove(WHOLE_ORDER) != null;
    ScheduleLine known = lines.get(id);
    double unstated =
        known != null
            ? known.quantity()
            : first ? before : QuantityArithmetic.remaining(asked, before);
    LocalDate arrival =
        report.arrival() != null || known == null ? report.arrival() : known.arrival();
    lines.put(id, new ScheduleLine(id, requireNonNullElse(report.quantity(), unstated), arrival));
    restated = report.quantity() == null ? restated : report;
    contradicting = List.of();
  }

  private void replaceAll(double quantity) {
    lines.clear();
    lines.put(WHOLE_ORDER, new ScheduleLine(null, quantity, null));
    contradicting = List.of();
  }

  private void moveAll(LocalDate arrival) {
    due = arrival;
    lines.replaceAll((id, line) -> new ScheduleLine(line.id(), line.quantity(), null));
  }

  private static boolean confirmsWholeQuantity(SupplyReport report) {
    return report.kind() == Kind.CONFIRMED && report.line() == null && report.quantity() != null;
  }
}
