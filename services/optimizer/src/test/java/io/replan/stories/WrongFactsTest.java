package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.settings;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.Fact.Verdict;
import io.replan.core.orders.Order;
import io.replan.core.orders.Order.Status;
import io.replan.core.plan.Snapshot;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.optimizer.Optimizer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class WrongFactsTest {
  private static final Instant MIDNIGHT = day(0).atStartOfDay(ZoneOffset.UTC).toInstant();

  @Test
  void anOutlierWaitsAndItsSurplusIsNamedOnceItsDemandIsCorrected() {
    StoryDriver planner = shop(30);
    planner.revise();
    planner.receive(new Fact.CustomerOrder("SO-9", SHOP, day(3), 10_000));
    planner.revise();
    Order large =
        planner.orders().stream()
            .filter(order -> order.quantity() > 9000)
            .findFirst()
            .orElseThrow();

    assertThat(large.status()).isEqualTo(Status.AWAITING_APPROVAL);
    assertThat(planner.alerts(Alert.Kind.OUTLIER_ORDER))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains(large.id().value(), "SO-9");

    planner.decide(Verdict.APPROVED, large, null, null);
    planner.revise();
    assertThat(planner.order(large).released()).isTrue();
    assertThat(planner.alerts(Alert.Kind.OUTLIER_ORDER)).isEmpty();
    assertThat(planner.alerts(Alert.Kind.SURPLUS_ORDER)).isEmpty();

    planner.receive(new Fact.CustomerOrder("SO-9", SHOP, day(3), 10));
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.SURPLUS_ORDER))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains(large.id().value(), "9990");
  }

  @Test
  void anOutlierThatLosesItsApprovalWaitsAgainInsideTheFirmWindow() {
    StoryDriver planner = shop(30, "settings", settings("firm_periods,3"));
    planner.receive(new Fact.CustomerOrder("SO-9", SHOP, day(5), 10_000));
    planner.revise();
    Order large =
        planner.orders().stream()
            .filter(order -> order.quantity() > 9000)
            .findFirst()
            .orElseThrow();
    planner.decide(Verdict.APPROVED, large, null, null);
    planner.revise();
    planner.decide(Verdict.UNPINNED, large, null, null);
    planner.revise();

    assertThat(planner.order(large).status()).isEqualTo(Status.AWAITING_APPROVAL);
  }

  @Test
  void aMistypedForecastIsHeldToo() {
    StoryDriver planner = shop(30);
    planner.receive(new Fact.Forecast(SHOP, day(3), 10_000));
    planner.revise();

    assertThat(planner.alerts(Alert.Kind.OUTLIER_ORDER)).hasSize(1);
  }

  @Test
  void largeOrdersThatTheTablesCallForAreNotHeld() {
    List<StoryDriver> planners =
        List.of(
            shop(30, "forecasts", "site,item,date,quantity\nSHOP,A," + day(3) + ",10000"),
            shop(
                30,
                "customer_orders",
                "order,site,item,date,quantity\nSO-1,SHOP,A," + day(3) + ",10000"),
            shop(
                30,
                "supplies",
                "site,item,unit_cost,min_order\nS,A,0.01,5000",
                "stocks",
                "site,item,on_hand,holding_cost\nSHOP,A,30,0.00001"));
    for (StoryDriver planner : planners) {
      planner.receive(new Fact.CustomerOrder("SO-2", SHOP, day(4), 25));
      planner.revise();

      assertThat(planner.orders()).anyMatch(order -> order.released() && order.quantity() >= 5000);
    }
  }

  @Test
  void aCountDatedDaysAheadDoesNotOverrideThePresent() {
    StoryDriver planner = shop(100);
    planner.turnTo(0);
    planner.revise();
    planner.receive(MIDNIGHT.plus(Duration.ofDays(5)), new Fact.Counted(SHOP, 5000));
    planner.turnTo(1);
    planner.receive(new Fact.Fulfilled(SHOP, 10, null, null));
    planner.revise();
    assertThat(planner.stock(SHOP)).isEqualTo(90);
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("has not come");

    planner.receive(new Fact.Counted(SHOP, 80));
    planner.turnTo(6);
    assertThat(planner.stock(SHOP)).isEqualTo(80);
  }

  @Test
  void aDisruptionDatedAheadOfTheEventClockCanBeCleared() {
    StoryDriver planner = shop(100);
    planner.receive(MIDNIGHT.plus(Duration.ofHours(2)), outage());
    planner.turnTo(0);
    planner.receive(new Fact.Cleared("D1"));

    assertThat(planner.books().disruptions()).isEmpty();
  }

  @Test
  void onTheWallClockAnEventFromTheFutureCountsFromItsArrival() {
    var store = new InMemoryStore();
    var planner = new NetworkPlanner(store, shop(100).problem().network(), Clockwork.WALL);
    Instant now = MIDNIGHT.plus(Duration.ofHours(8));
    planner.loadMasterData(null, now);
    planner.accept(new Event("c", now.plus(Duration.ofDays(5)), new Fact.Counted(SHOP, 500)), now);
    planner.accept(new Event("d", now.plus(Duration.ofHours(2)), outage()), now);
    Instant later = now.plusSeconds(5);
    planner.accept(new Event("s", later, new Fact.Fulfilled(SHOP, 10, null, null)), later);
    planner.accept(new Event("e", later, new Fact.Cleared("D1")), later);
    planner.revise(new Optimizer(), later);

    var books = new Books(store);
    assertThat(books.stocks()).extracting(Snapshot.OnHand::quantity).containsExactly(490.0);
    assertThat(books.disruptions()).isEmpty();
    assertThat(books.alerts())
        .filteredOn(alert -> alert.message().contains("sender's clock"))
        .hasSize(1);
  }

  @Test
  void aFeedWithOnlyDatesKeepsTheMovementsOfACountsDay() {
    StoryDriver planner = shop(100);
    planner.receive(MIDNIGHT, new Fact.Fulfilled(SHOP, 3, null, null));
    planner.receive(MIDNIGHT, new Fact.Counted(SHOP, 50));
    planner.receive(MIDNIGHT, new Fact.Fulfilled(SHOP, 4, null, null));

    assertThat(planner.stock(SHOP)).isEqualTo(43);
  }

  @Test
  void aMovementAtTheExactTimeOfACountIsNamed() {
    StoryDriver planner = shop(100);
    planner.receive(MIDNIGHT.plusSeconds(60), new Fact.Counted(SHOP, 50));
    planner.receive(MIDNIGHT.plusSeconds(60), new Fact.Fulfilled(SHOP, 4, null, null));
    planner.revise();

    assertThat(planner.stock(SHOP)).isEqualTo(50);
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("same time");
  }

  private static Fact outage() {
    return new Fact.Disrupted(new Disruption("D1", SUPPLIER, null, null, day(0), null, 0, 0, 1, 1));
  }
}
