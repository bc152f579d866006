package io.replan.stories;

import static io.replan.stories.StoryDriver.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.replanning.EventOutcome;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Suppliers, carriers and a workshop that carry out released orders late, in parts or short, and
 * whose reports come out of order and twice. It knows where the goods really are.
 */
final class RandomEventSource {
  private record Load(ShipmentId id, Order order, double quantity, int day, boolean whole) {}

  private final StoryDriver planner;
  private final Random random;
  private final Map<Position, Double> stock = new HashMap<>();
  private final List<Order> unstarted = new ArrayList<>();
  private final List<Load> underWay = new ArrayList<>();
  private final List<Event> unheard = new ArrayList<>();
  private final Set<OrderId> withdrawn = new HashSet<>();
  private int trucks;

  RandomEventSource(StoryDriver planner, Random random) {
    this.planner = planner;
    this.random = random;
  }

  /** Acts on releases, as the manual tells a consumer to. */
  void read(Revision revision) {
    for (OrderChange change : revision.orders()) {
      Order order = change.order();
      if (change.action() == OrderChange.Action.RELEASE) {
        unstarted.add(order);
      } else if (change.action() == OrderChange.Action.CANCEL && order.released()) {
        assertThat(withdrawn)
            .as("only events and planners end a released order")
            .contains(order.id());
      }
    }
  }

  /** Whether the order could still be stopped. */
  boolean withdraw(Order order) {
    withdrawn.add(order.id());
    return !order.released() || unstarted.removeIf(other -> other.id().equals(order.id()));
  }

  void work(int today, boolean mishaps) {
    for (Order order : List.copyOf(unstarted)) {
      if (mishaps && random.nextInt(8) == 0 && withdraw(order)) {
        report(new Fact.Cancelled(null, order.id()));
      } else if (mishaps && random.nextInt(3) == 0) {
        report(new Fact.Confirmed(order.id(), null, random.nextBoolean() ? null : day(today + 4)));
      } else if (takeInputs(order)) {
        unstarted.remove(order);
        start(order, today);
      }
    }
    for (Load load : List.copyOf(underWay)) {
      if (load.day() <= today && mishaps && random.nextInt(4) == 0) {
        report(new Fact.Delayed(load.id(), day(today + 2)));
      } else if (load.day() <= today) {
        underWay.remove(load);
        boolean cut = mishaps && load.whole() && random.nextInt(4) == 0;
        double quantity = cut ? Math.ceil(load.quantity() * 0.8) : load.quantity();
        stock.merge(load.order().route().destination(), quantity, Double::sum);
        report(new Fact.Received(load.id(), quantity, cut));
      }
    }
  }

  void report(Fact fact) {
    unheard.add(planner.happen(fact));
  }

  /** Delivers this share of the reports that are still on their way. */
  void tell(double share) {
    Collections.shuffle(unheard, random);
    for (Event event : List.copyOf(unheard)) {
      if (random.nextDouble() < share) {
        assertThat(planner.receive(event)).isNotInstanceOf(EventOutcome.Refused.class);
        if (random.nextInt(4) > 0) {
          unheard.remove(event);
        }
      }
    }
  }

  double stock(Position position) {
    return stock.getOrDefault(position, 0.0);
  }

  private boolean takeInputs(Order order) {
    if (order.type() == Order.Type.PURCHASE) {
      return true;
    }
    boolean made = order.route().makes();
    Position input =
        made ? new Position(order.route().from(), new ItemId("B")) : order.route().origin();
    double needed = order.quantity();
    boolean there = stock(input) >= needed;
    stock.merge(input, there ? -needed : 0, Double::sum);
    return there;
  }

  private void start(Order order, int today) {
    Route route = order.route();
    if (route.makes()) {
      stock.merge(route.destination(), order.quantity(), Double::sum);
      report(new Fact.Produced(route.destination(), order.quantity(), order.id()));
      return;
    }
    int due = today + (int) ChronoUnit.DAYS.between(order.depart(), order.arrive());
    if (random.nextInt(3) == 0) {
      underWay.add(
          new Load(new ShipmentId(order.id().value()), order, order.quantity(), due, false));
      return;
    }
    double first = random.nextBoolean() ? order.quantity() : Math.ceil(order.quantity() / 2);
    for (double part : new double[] {first, order.quantity() - first}) {
      if (part > 0) {
        ShipmentId truck = new ShipmentId("T" + trucks++);
        underWay.add(new Load(truck, order, part, due, part == order.quantity()));
        report(
            new Fact.Departed(
                truck, route.from(), route.to(), route.item(), part, day(due), order.id()));
      }
    }
  }
}
