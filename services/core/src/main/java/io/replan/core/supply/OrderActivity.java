package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.replan.core.network.QuantityArithmetic;
import io.replan.core.supply.SupplyReport.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports assigned to one order, sorted by what they concern and added up. */
final class OrderActivity {
  /** What has been reported of one of the order's shipment lines. */
  static final class Line {
    final ShipmentLine line;
    double received;
    boolean cancelled;
    @Nullable SupplyReport delay;
    @Nullable SupplyReport finalReceipt;
    @Nullable SupplyReport reversal;

    private Line(ShipmentLine line) {
      this.line = line;
    }

    double missing() {
      return QuantityArithmetic.remaining(line.quantity(), received);
    }

    boolean hadFinalReceipt() {
      return finalReceipt != null && finalReceipt.after(reversal);
    }
  }

  final OrderDefinition order;
  final List<Assignment> assignments;
  final DeliverySchedule schedule;

  /** In order of departure. */
  final List<Line> lines = new ArrayList<>();

  /** The receipts and output that have a quantity, oldest first. */
  final List<Assignment> receipts = new ArrayList<>();

  /** The receipts under the order's own names that were left out as copies. */
  final List<SupplyReport> repeats = new ArrayList<>();

  /** The table row by which the order was under way at the start. */
  final @Nullable Assignment opening;

  final double departed;
  final double received;

  /** What was received under the order's own names, and not on one of its lines. */
  double receivedDirectly;

  @Nullable SupplyReport finalReceipt;
  @Nullable SupplyReport reversal;

  OrderActivity(OrderDefinition order, List<Assignment> unsorted) {
    this.order = order;
    assignments =
        unsorted.stream()
            .sorted(Comparator.comparing(Assignment::report, SupplyReport.CHRONOLOGICAL))
            .toList();
    Map<ShipmentLine, Line> byLine = new HashMap<>();
    for (Assignment departure : ofKind(Kind.DEPARTED).toList()) {
      lines.add(byLine.computeIfAbsent(requireNonNull(departure.line()), Line::new));
    }
    // A departure under the id of an opening shipment corrects that row.
    Set<String> shipments = lines.stream().map(line -> line.line.shipment()).collect(toSet());
    opening =
        ofKind(Kind.OPENED)
            .filter(
                row ->
                    row.document().equals(order.id().value())
                        && !shipments.contains(row.document()))
            .findAny()
            .orElse(null);
    List<SupplyReport> terms = new ArrayList<>();
    for (Assignment assignment : assignments) {
      SupplyReport report = assignment.report();
      Line line = assignment.line() == null ? null : byLine.get(assignment.line());
      if (report.isReceipt()) {
        continue;
      }
      if (line != null) {
        line.cancelled |= report.kind() == Kind.CANCELLED;
        line.delay = report.kind() == Kind.DELAYED ? report : line.delay;
      } else if (isTerms(report)
          && !(report.kind() == Kind.OPENED && shipments.contains(assignment.document()))) {
        terms.add(report.withQuantity(assignment.quantity()));
      }
    }
    schedule = new DeliverySchedule(order.asked(), terms);
    departed =
        lines.stream().map(line -> line.line.quantity()).reduce(0.0, QuantityArithmetic::sum);
    withoutRepeats(assignments.stream().filter(each -> each.report().isReceipt()).toList())
        .forEach(receipt -> addReceipt(receipt, byLine.get(receipt.line())));
    received = receipts.stream().map(Assignment::amount).reduce(0.0, QuantityArithmetic::sum);
    takeReturnsOffLines();
  }

  Stream<Assignment> ofKind(Kind kind) {
    return assignments.stream().filter(assignment -> assignment.report().kind() == kind);
  }

  /**
   * {@link ReceiptAllocator} sees one name only. So it keeps a copy under the order's name for
   * which there is no room after all, because the rest came under other names or was cancelled.
   */
  private List<Assignment> withoutRepeats(List<Assignment> all) {
    double expected =
        departed > 0 && schedule.cancelled() != null
            ? departed
            : Math.max(departed, schedule.quantity());
    double excess =
        expected == 0
            ? 0
            : QuantityArithmetic.remaining(
                all.stream().map(Assignment::amount).reduce(0.0, QuantityArithmetic::sum),
                expected);
    Set<List<Object>> seen = new HashSet<>();
    List<Assignment> kept = new ArrayList<>();
    for (Assignment receipt : all) {
      boolean copy =
          excess > 0
              && receipt.line() == null
              && !seen.add(List.of(receipt.document(), ReceiptAllocator.content(receipt.report())));
      if (copy && receipt.amount() > 0 && receipt.amount() <= excess) {
        excess = QuantityArithmetic.remaining(excess, receipt.amount());
        repeats.add(receipt.report());
      } else {
        kept.add(receipt);
      }
    }
    return kept;
  }

  private void addReceipt(Assignment assignment, @Nullable Line line) {
    SupplyReport report = assignment.report();
    boolean closes = assignment.quantity() == null;
    boolean reopens = assignment.amount() < 0 && !report.last();
    if (!closes) {
      receipts.add(assignment);
    }
    reversal = reopens ? report : reversal;
    if (line == null) {
      receivedDirectly = QuantityArithmetic.sum(receivedDirectly, assignment.amount());
      finalReceipt = closes ? report : finalReceipt;
    } else {
      line.received = QuantityArithmetic.sum(line.received, assignment.amount());
      line.finalReceipt = closes ? report : line.finalReceipt;
      line.reversal = reopens ? report : line.reversal;
    }
  }

  /**
   * Goods that came on a shipment may be returned under the order's name. They reopen its latest
   * lines.
   */
  private void takeReturnsOffLines() {
    for (int i = lines.size() - 1; i >= 0 && receivedDirectly < 0; i--) {
      Line line = lines.get(i);
      double returned = Math.min(line.received, -receivedDirectly);
      if (returned > 0) {
        line.received = QuantityArithmetic.sum(line.received, -returned);
        line.reversal = reversal;
        receivedDirectly = QuantityArithmetic.sum(receivedDirectly, returned);
      }
    }
  }

  private static boolean isTerms(SupplyReport report) {
    return report.isErpOrder()
        || report.kind() == Kind.CONFIRMED
        || report.kind() == Kind.DELAYED
        || report.kind() == Kind.CANCELLED;
  }
}
