package io.replan.core.alerts;

import io.replan.core.events.Cause;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.OutlierDetector;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Problem;
import io.replan.core.status.DemandLedger;
import io.replan.core.status.NetworkState;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reports the outliers that wait for a planner, and those that were let through for demand that has
 * since gone.
 */
final class OutlierAlerts {
  /** An order that was held, with the unusual demand behind it then. */
  record HeldOutlier(OrderId order, double excess, Cause cause) {}

  private static final StateTable<HeldOutlier> OUTLIERS =
      StateTable.of("outlier-orders", HeldOutlier.class);

  private final Store store;
  private final NetworkState state;
  private final OrderBook book;

  OutlierAlerts(Store store, NetworkState state) {
    this.store = store;
    this.state = state;
    book = new OrderBook(store);
  }

  boolean has(Order order) {
    return store.get(OUTLIERS, order.id().value()) != null;
  }

  List<AlertCondition> revise(Problem problem, List<Order> waiting) {
    var detector = new OutlierDetector(problem);
    List<AlertCondition> conditions = new ArrayList<>();
    store.removeIf(
        OUTLIERS, outlier -> !wasLetThrough(book.find(outlier.order()), problem.network()));
    for (HeldOutlier outlier : store.all(OUTLIERS)) {
      surplus(outlier, problem, detector).ifPresent(conditions::add);
    }
    List<Order> held = waiting.stream().filter(order -> detector.isOutlier(order.terms())).toList();
    List<DemandLedger.OpenLine> lines =
        held.isEmpty() ? List.of() : state.demand().openLines(problem.network());
    for (Order order : held) {
      OutlierDetector.Excess excess = detector.excess(order.route().destination());
      Cause cause = causeOf(Objects.requireNonNull(excess.market()), lines, problem.network());
      store.put(
          OUTLIERS, order.id().value(), new HeldOutlier(order.id(), excess.quantity(), cause));
      conditions.add(outlier(order, cause, detector, problem.network().settings()));
    }
    return conditions;
  }

  private static boolean wasLetThrough(@Nullable Order order, Network network) {
    return order != null
        && network.has(order.route())
        && order.status() != Order.Status.CANCELLED
        && order.status() != Order.Status.AWAITING_APPROVAL
        && (order.released() || order.heldByPlanner());
  }

  /** The market's largest customer order, if that is an outlier by itself. */
  private static Cause causeOf(
      Position market, List<DemandLedger.OpenLine> lines, Network network) {
    Settings settings = network.settings();
    double usual = network.sourcing().usualDemand(Objects.requireNonNull(network.market(market)));
    double large = usual * settings.outlierDays() / settings.periodDays() / 2;
    String text =
        lines.stream()
            .filter(line -> line.market().equals(market) && line.open() > large)
            .max(Comparator.comparingDouble(DemandLedger.OpenLine::open))
            .map(
                line ->
                    "Customer order %s asks for %s of %s"
                        .formatted(line.order(), MessageFormats.quantity(line.open()), market))
            .orElse("Demand for " + market + " is far above the usual");
    return Cause.of(Cause.Kind.DEMAND, market, text);
  }

  private static AlertCondition outlier(
      Order order, Cause cause, OutlierDetector detector, Settings settings) {
    double days =
        order.quantity() / detector.usualFlow(order.route().destination()) * settings.periodDays();
    LocalDate deadline = settings.periodEnd(order.depart());
    return ApprovalAlerts.about(
            order,
            Alert.Kind.OUTLIER_ORDER,
            Alert.Severity.WARNING,
            deadline,
            order.value(),
            "%s is %s of the usual flow, and waits for approval. %s. If that is right, approve the order by %s; if not, correct the demand."
                .formatted(
                    ApprovalAlerts.describe(order.id(), order.terms(), order.value(), settings),
                    MessageFormats.days(Math.rint(days)),
                    cause.text(),
                    MessageFormats.day(deadline)))
        .because(cause);
  }

  /**
   * Demand that was served has taken its goods along, so only demand that was withdrawn leaves a
   * surplus.
   */
  private Optional<AlertCondition> surplus(
      HeldOutlier outlier, Problem problem, OutlierDetector detector) {
    Order order = Objects.requireNonNull(book.find(outlier.order()));
    Position to = order.route().destination();
    FirmOrders firm = problem.firm();
    double supply =
        firm.opening(to)
            + firm.arrivals(to).values().stream().mapToDouble(Double::doubleValue).sum();
    supply -= problem.horizon().periods().stream().mapToDouble(t -> firm.drawn(to, t)).sum();
    double surplus =
        Math.min(
            order.quantity(), Math.min(outlier.excess(), supply) - detector.excess(to).quantity());
    if (surplus <= detector.limit(order.route()) / 2) {
      return Optional.empty();
    }
    Network network = problem.network();
    String advice = order.status().open() ? " Reject or cancel what has not left." : "";
    return Optional.of(
        ApprovalAlerts.about(
                order,
                Alert.Kind.SURPLUS_ORDER,
                Alert.Severity.WARNING,
                order.arrive(),
                order.value() * surplus / order.quantity(),
                "%s was for demand that has since fallen, so about %s of it is surplus.%s"
                    .formatted(
                        ApprovalAlerts.describe(
                            order.id(), order.terms(), order.value(), network.settings()),
                        MessageFormats.quantity(surplus, network.item(to.item()).unit()),
                        advice))
            .because(
                new Cause(
                    Cause.Kind.DEMAND,
                    outlier.cause().ids(),
                    "The demand behind " + order.id() + " has fallen")));
  }
}
