package io.replan.simulator.paperwork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.desk.Books;
import io.replan.core.events.Anomaly;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.orders.OrderChange;
import io.replan.core.supply.OrderProgress;
import io.replan.simulator.paperwork.ReplayedState.Goods;
import io.replan.simulator.twin.ErpBehaviour.Paperwork;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Properties of messy paperwork on random networks. {@code -Dpaperwork.seeds=N} tries more of them.
 */
class MessyPaperworkTest {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("paperwork.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onceAllReportsAreInTheyAgreeWithCleanOnesInAnyOrder(long seed) {
    var run = new RecordedRun(seed, Paperwork.MESSY, (int) (seed % 4) * 2);
    ReplayedState clean = run.newState();
    run.clean.forEach(clean::apply);
    Goods expected = clean.goods();

    Books live = run.planner.books();
    assertThat(Goods.of(live, live.orderBook()))
        .as("seed %d, as planned on", seed)
        .isEqualTo(expected);
    Random random = new Random(seed);
    for (int round = 0; round < 4; round++) {
      List<Event> reports = new ArrayList<>(run.reports);
      if (round > 0) {
        // A count would hide a movement that was lost or doubled before it.
        reports.removeIf(event -> event.fact() instanceof Fact.Counted);
      }
      Collections.shuffle(reports, random);
      ReplayedState messy = run.newState();
      for (Event report : reports) {
        messy.apply(report);
        if (random.nextInt(4) < round) {
          messy.settle();
        }
      }
      assertThat(messy.goods()).as("seed %d, order %d", seed, round).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyEventChangesTheStatusOrIsARepeatOrIsNamedInAnAlert(long seed) {
    var run = new RecordedRun(seed, Paperwork.MESSY, 0);
    ReplayedState state = run.newState();
    Map<Fact, Instant> earlier = new HashMap<>();
    List<Event> reports =
        run.reports.stream()
            .filter(event -> !(event.fact() instanceof Fact.Tick))
            .sorted(Comparator.comparing(EventOrderKey::of))
            .toList();
    for (Event event : reports) {
      Fact fact = event.fact();
      if (event.time().equals(earlier.get(fact))) {
        continue; // A copy, under any id.
      }
      List<?> before = state.statusFor(fact);
      boolean restates = restates(fact, state, earlier.keySet());
      if (state.apply(event) && !restates) {
        state.settle();
        assertThat(!state.statusFor(fact).equals(before) || isNamed(event, state.anomalies()))
            .as("seed %d: %s had an effect", seed, event)
            .isTrue();
      }
      state.settle();
      earlier.put(fact, event.time());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void reportsThatComeBeforeThePlanReleaseTheSameOrders(long seed) {
    var clean = new RecordedRun(seed, Paperwork.CLEAN, 0);
    var messy = new RecordedRun(seed, Paperwork.MESSY, 0);

    assertThat(releases(messy)).as("seed %d", seed).isNotEmpty().isEqualTo(releases(clean));
    assertThat(messy.twin.outcome()).isEqualTo(clean.twin.outcome());
    assertThat(messy.reports).hasSizeGreaterThan(2 * clean.reports.size());
  }

  @Test
  void strayReportsAreNamedInAlertsOrRefused() {
    var run = new RecordedRun(1, Paperwork.MESSY, 2);
    LocalDate day = run.network.settings().dayOf(run.end);
    Position chairs = Position.of("Plant", "Chair");
    List<Fact> strays =
        List.of(
            new Fact.Received(new ShipmentId("stray-0"), 5, false),
            new Fact.Delayed(new ShipmentId("stray-1"), day),
            new Fact.Cancelled(new ShipmentId("stray-2"), null),
            new Fact.Cancelled(null, new OrderId("stray-3")),
            new Fact.Confirmed(new OrderId("stray-4"), 5.0, day),
            new Fact.Departed(
                new ShipmentId("truck"),
                chairs.site(),
                new SiteId("Shop"),
                chairs.item(),
                5,
                day,
                new OrderId("stray-5")),
            new Fact.Produced(chairs, 5, new OrderId("stray-6")),
            new Fact.Issued(Position.of("Plant", "Wood"), 5, new OrderId("stray-7")),
            new Fact.Ordered("45", Route.production(chairs), 5, day, null, new OrderId("stray-8")),
            new Fact.Fulfilled(Position.of("Shop", "Chair"), 5, "stray-9", null),
            new Fact.Cleared("stray-10"));
    List<Event> events = new ArrayList<>();
    strays.forEach(fact -> events.add(new Event("extra-" + events.size(), run.end, fact)));
    events.add(
        new Event(
            "next",
            run.end.plus(Duration.ofDays(run.network.settings().periodDays())),
            new Fact.Tick()));

    run.planner.revise(events);

    for (int i = 0; i < strays.size(); i++) {
      String id = "stray-" + i;
      assertThat(run.planner.books().alerts())
          .as(id)
          .anyMatch(alert -> alert.message().matches(".*" + id + "\\b.*"));
    }
    var unknownSite =
        new Event("lost", run.end, new Fact.Counted(Position.of("stray-11", "Chair"), 5));
    assertThatThrownBy(() -> run.planner.revise(List.of(unknownSite)))
        .hasMessageContaining("there is no site \"stray-11\"");
  }

  /** Whether a report says what is known already. A movement never does. */
  private static boolean restates(Fact fact, ReplayedState state, Set<Fact> earlier) {
    if (fact instanceof Fact.Counted count) {
      return state.stockAt(count.position()) == count.quantity();
    }
    if (fact instanceof Fact.Received
        || fact instanceof Fact.Inventory
        || fact instanceof Fact.Fulfilled) {
      return false;
    }
    if (earlier.contains(fact)) {
      return true;
    }
    if (fact instanceof Fact.Ordered order) {
      return hasTerms(state, order.reference(), order.quantity(), order.arrival());
    }
    if (fact instanceof Fact.Confirmed confirmed) {
      return hasTerms(state, confirmed.order().value(), confirmed.quantity(), confirmed.arrival());
    }
    return fact instanceof Fact.Cancelled cancelled
        && progressOf(state, cancelled.order().value()).anyMatch(OrderProgress::ended);
  }

  private static boolean hasTerms(
      ReplayedState state, String name, Double quantity, LocalDate arrival) {
    return progressOf(state, name)
        .anyMatch(
            order ->
                (quantity == null || order.agreed(-1) == quantity)
                    && (arrival == null
                        || arrival.equals(order.due())
                        || order.schedule().stream()
                            .anyMatch(line -> arrival.equals(line.arrival()))));
  }

  private static Stream<OrderProgress> progressOf(ReplayedState state, String name) {
    return state.progress().stream()
        .filter(order -> name.equals(order.reference()) || name.equals(order.name()));
  }

  private static boolean isNamed(Event event, List<Anomaly> anomalies) {
    Object name =
        event.fact() instanceof Fact.Received receipt
            ? receipt.shipment()
            : event.fact() instanceof Fact.Confirmed confirmed
                ? Objects.requireNonNullElse(confirmed.reference(), confirmed.order())
                : event.fact() instanceof Fact.Departed departure
                    ? departure.shipment()
                    : event.id();
    return anomalies.stream()
        .anyMatch(
            anomaly ->
                anomaly.kind() != Anomaly.Kind.REPEAT && anomaly.message().startsWith(name + " "));
  }

  private static List<String> releases(RecordedRun run) {
    return run.messages.stream()
        .filter(message -> message.action() == OrderChange.Action.RELEASE)
        .map(message -> message.order().id() + " " + message.order().terms())
        .toList();
  }
}
