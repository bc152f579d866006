package io.replan.core.reasons;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Disruption;
import io.replan.core.events.OrderId;
import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The differences between the facts of two plans, by the position that they touch. */
public final class SnapshotDiff {
  private final Problem before;
  private final Problem now;
  private final Map<Position, List<ChangeCause>> causes = new HashMap<>();

  private final List<Disruption> begun;
  private final List<Disruption> lifted;

  /**
   * Compares two problems of the same network.
   *
   * @param corrections what counts and adjustments have added to each stock in between
   * @param ending the destinations of the orders that have ended or shrunk, by id
   * @param lost how much of an order is known not to come
   * @param sold what each market was served in the periods that have passed in between
   */
  public SnapshotDiff(
      Problem before,
      Problem now,
      Map<Position, Double> corrections,
      Map<String, Position> ending,
      ToDoubleFunction<OrderId> lost,
      Map<Position, Double> sold) {

    this.before = before;
    this.now = now;
    List<Disruption> were = before.snapshot().disruptions();
    List<Disruption> are = now.snapshot().disruptions();
    begun = are.stream().filter(d -> !were.contains(d)).toList();
    lifted =
        were.stream()
            .filter(d -> !d.overBefore(now.snapshot().today()))
            .filter(d -> are.stream().noneMatch(other -> other.id().equals(d.id())))
            .toList();
    corrections.forEach(
        (position, more) ->
            add(
                position,
                "Stock of %s is %s than was thought".formatted(position, moreOrLess(more)),
                -more));
    compareInbound();
    compareLosses(ending, lost);
    compareDecisions();
    now.network().markets().forEach(this::compareDemand);
    now.network()
        .markets()
        .forEach(market -> compareSales(market, sold.getOrDefault(market.position(), 0.0)));
  }

  List<ChangeCause> at(Position position) {
    return causes.getOrDefault(position, List.of());
  }

  List<Disruption> begun() {
    return begun;
  }

  List<Disruption> lifted() {
    return lifted;
  }

  boolean newPeriod() {
    return !before.horizon().start().equals(now.horizon().start());
  }

  private int periodsPassed() {
    return before.horizon().periodOf(now.horizon().start()).index();
  }

  private void compareInbound() {
    Map<String, Snapshot.Inbound> known = new HashMap<>();
    before.snapshot().inbound().forEach(inbound -> known.put(inbound.key(), inbound));
    for (Snapshot.Inbound inbound : now.snapshot().inbound()) {
      Snapshot.Inbound was = known.get(inbound.key());
      Position to = inbound.route().destination();
      long late = ChronoUnit.DAYS.between(inbound.promised(), inbound.arrival());
      if (inbound.arrival().isBefore(now.horizon().start())) {
        if (was == null || newPeriod()) {
          add(
              to,
              inbound.id() + " is overdue since " + MessageFormats.day(inbound.arrival()),
              inbound.quantity());
        }
      } else if (late > 0 && (was == null || inbound.arrival().isAfter(was.arrival()))) {
        add(
            to,
            inbound.id() + " is " + MessageFormats.days((double) late) + " late",
            inbound.quantity());
      } else if (was != null && inbound.arrival().isBefore(was.arrival())) {
        add(
            to,
            inbound.id() + " now arrives on " + MessageFormats.day(inbound.arrival()),
            -inbound.quantity());
      }
    }
  }

  private void compareLosses(Map<String, Position> ending, ToDoubleFunction<OrderId> lost) {
    Map<String, Double> coming = new HashMap<>();
    now.snapshot().inbound().forEach(inbound -> coming.put(inbound.key(), inbound.quantity()));
    for (Snapshot.Inbound was : before.snapshot().inbound()) {
      double fall = was.quantity() - coming.getOrDefault(was.key(), 0.0);
      OrderId order = requireNonNullElse(was.order(), new OrderId(was.id()));
      if (fall > 0 && !ending.containsKey(order.value())) {
        addLoss(was.route().destination(), was.id(), Math.min(fall, lost.applyAsDouble(order)));
      }
    }
    ending.forEach((id, to) -> addLoss(to, id, lost.applyAsDouble(new OrderId(id))));
  }

  private void addLoss(Position to, String id, double missing) {
    add(to, MessageFormats.quantity(missing) + " of " + id + " will not come", missing);
  }

  private void compareDecisions() {
    List<Snapshot.BlockedRoute> were = before.snapshot().barred();
    for (Snapshot.BlockedRoute block : now.snapshot().barred()) {
      if (!were.contains(block)) {
        String verb = block.day() == null ? "rejected" : "fixed";
        add(
            block.route().destination(),
            "A planner " + verb + " an order for " + block.route(),
            Double.MAX_VALUE);
      }
    }
    for (Snapshot.BlockedRoute block : were) {
      if (block.day() == null && !now.snapshot().barred().contains(block)) {
        add(
            block.route().destination(),
            "The rejection of " + block.route() + " has run out",
            Double.MAX_VALUE);
      }
    }
  }

  private void compareDemand(Market market) {
    OpenDemand was = before.demand();
    OpenDemand is = now.demand();
    int passed = periodsPassed();
    double more = 0;
    double ordered = 0;
    Period first = null;
    for (Period t : now.horizon().periods()) {
      Period same = t.plus(passed);
      double difference =
          is.of(market, t) + is.served(market, t) - was.of(market, same) - was.served(market, same);
      more += difference;
      ordered += is.ordered(market, t) - was.ordered(market, same);
      first = first == null && Math.abs(difference) > 1e-6 ? t : first;
    }
    Position position = market.position();
    if (first != null) {
      String day = MessageFormats.day(now.horizon().startOf(first));
      String change = Math.abs(more) > 1e-6 ? "is " + moreOrLess(more) : "has moved";
      add(
          position,
          "Demand for %s %s from %s".formatted(position, change, day),
          Math.abs(more) > 1e-6 ? more : 1e-3);
    } else {
      // Orders within the forecast move only deliveries, so any other cause outweighs them.
      add(
          position,
          "Customer orders for %s are %s".formatted(position, moreOrLess(ordered)),
          Math.signum(ordered) * 1e-3);
    }
    double owed = is.backlog(market) - was.backlog(market);
    if (owed > 0) {
      add(
          position,
          MessageFormats.quantity(is.backlog(market)) + " of " + position + " are on backorder",
          owed);
    }
  }

  private void compareSales(Market market, double sold) {
    double more = sold;
    for (Period t = Period.NOW; t.index() < periodsPassed(); t = t.plus(1)) {
      more -= before.demand().of(market, t) + before.demand().served(market, t);
    }
    Position position = market.position();
    more = now.network().item(position.item()).round(more);
    add(position, "Sales of %s were %s than expected".formatted(position, moreOrLess(more)), more);
  }

  private void add(Position position, String description, double shortfall) {
    if (Math.abs(shortfall) > 1e-6) {
      causes
          .computeIfAbsent(position, p -> new ArrayList<>())
          .add(new ChangeCause(description, shortfall));
    }
  }

  private static String moreOrLess(double difference) {
    return MessageFormats.quantity(Math.abs(difference)) + (difference > 0 ? " higher" : " lower");
  }
}
