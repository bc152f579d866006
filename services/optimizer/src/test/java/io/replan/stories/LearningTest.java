package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.alerts.Alert;
import io.replan.core.alerts.Alert.Kind;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plan follows the demand and lead times that events show, and is not misled by them. */
class LearningTest {
  private static final String MARKET = "site,item,price,mean,sd,forecast\nSHOP,A,10,%s,%s,%s";

  @Test
  void demandThatClearlyDepartsFromItsMeanIsPlannedForAndReported() {
    StoryDriver planner = selling(shop(900, "markets", MARKET.formatted(10, 3, "")), 12, day -> 25);

    assertThat(expected(planner)).isCloseTo(25, within(1.0));
    assertThat(planner.alerts(Kind.FORECAST_DRIFT))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("has been 25 a period", "its mean is 10");
  }

  @Test
  void aFixedMarketLearnsNothing() {
    assertTheMeanStands(
        selling(shop(900, "markets", MARKET.formatted(10, 3, "fixed")), 12, day -> 25));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void steadyDemandLeavesTheMean(int seed) {
    var random = new Random(seed);
    assertTheMeanStands(
        selling(
            shop(900, "markets", MARKET.formatted(10, 3, "")),
            40,
            day -> (int) Math.round(10 + 3 * random.nextGaussian())));
  }

  @Test
  void oneLargeOrderIsNotATrend() {
    assertTheMeanStands(selling(shop(2000), 14, day -> day == 11 ? 900 : 10));
  }

  @Test
  void aSilentFeedIsNotZeroDemand() {
    assertTheMeanStands(selling(shop(900), 20, day -> day < 8 ? 10 : 0));
    assertTheMeanStands(selling(shop(900), 22, day -> day < 8 || day > 19 ? 10 : 0));
  }

  @Test
  void anEmptyShelfIsNotZeroDemandButAFullOneIs() {
    for (int onHand : List.of(30, 900)) {
      StoryDriver planner =
          shop(
              0,
              "items",
              "item\nA\nB",
              "stocks",
              "site,item,on_hand\nSHOP,A," + onHand + "\nSHOP,B,900",
              "markets",
              "site,item,price,mean\nSHOP,A,10,10\nSHOP,B,10,10");
      selling(
          planner,
          16,
          day -> {
            planner.receive(new Fact.Fulfilled(Position.of("SHOP", "B"), 10, null, null));
            return day < 3 ? 10 : 0;
          });

      assertThat(planner.alerts(Kind.FORECAST_DRIFT)).hasSize(onHand == 30 ? 0 : 1);
    }
  }

  @Test
  void aSurgeThatWasReportedIsNotLearnt() {
    StoryDriver planner = shop(900);
    planner.receive(
        new Fact.Disrupted(
            new Disruption("PROMO", SHOP.site(), null, null, day(0), day(9), 1, 0, 1, 3)));

    assertTheMeanStands(selling(planner, 12, day -> day < 10 ? 30 : 10));
  }

  @Test
  void aLaunchIsForecastFromItsSalesButOrdersAloneBuildNoStock() {
    String unknown = "site,item,price\nSHOP,A,10";
    assertThat(expected(selling(shop(900, "markets", unknown), 10, day -> day < 4 ? 0 : 12)))
        .isCloseTo(12, within(1.0));

    StoryDriver toOrder = shop(900, "markets", unknown);
    selling(
        toOrder,
        10,
        day -> {
          toOrder.receive(new Fact.CustomerOrder("SO-" + day, SHOP, day(day), 12));
          return 12;
        });
    assertThat(expected(toOrder)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"auto,10", "adaptive,20"})
  void theUsersForecastsAreCorrectedOnlyOnRequest(String mode, double planned) {
    String forecasts =
        IntStream.range(0, 60)
            .mapToObj(i -> "\nSHOP,A," + day(i) + ",10")
            .collect(joining("", "site,item,date,quantity", ""));
    StoryDriver planner =
        selling(
            shop(900, "markets", MARKET.formatted("", "", mode), "forecasts", forecasts),
            12,
            day -> 20);

    assertThat(expected(planner)).isEqualTo(planned);
    assertThat(planner.alerts(Kind.FORECAST_DRIFT).get(0).message())
        .contains("the forecasts were 10");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void whatIsLearntDoesNotDependOnTheOrderOfEvents(int seed) {
    var random = new Random(seed);
    List<Integer> sales = random.ints(14, 20, 40).boxed().toList();
    StoryDriver late = shop(900);
    List<Event> events = new ArrayList<>();
    for (int day = 0; day < sales.size(); day++) {
      late.turnTo(day);
      events.add(late.happen(new Fact.Fulfilled(SHOP, sales.get(day), null, null)));
      Collections.shuffle(events, random);
      if (random.nextBoolean()) {
        late.receive(events.remove(0));
      }
      late.revise();
    }
    late.turnTo(sales.size());
    events.forEach(late::receive);

    assertThat(late.problem().snapshot().estimates())
        .isNotNull()
        .isEqualTo(selling(shop(900), sales.size(), sales::get).problem().snapshot().estimates());
  }

  @ParameterizedTest
  @CsvSource({"0,3", "2,5"})
  void aLeadTimeIsLearntFromReceipts(int late, double learnt) {
    StoryDriver planner = shop(60);
    selling(
        planner,
        16,
        day -> {
          for (Order order : planner.orders()) {
            if (order.released() && order.depart().plusDays(3L + late).equals(day(day))) {
              planner.receive(
                  new Fact.Received(new ShipmentId(order.id().value()), order.quantity(), false));
            }
          }
          return 10;
        });

    assertThat(planner.problem().network().lanes().get(0).leadDays()).isEqualTo(learnt);
    assertThat(planner.alerts(Kind.LEAD_TIME_DRIFT))
        .hasSize(late > 0 ? 1 : 0)
        .allMatch(
            alert ->
                alert
                    .message()
                    .contains("from S to SHOP took 5 days on average, and the tables say 3 days"));
  }

  private static StoryDriver selling(StoryDriver planner, int days, IntUnaryOperator sales) {
    for (int day = 0; day < days; day++) {
      planner.revise();
      int sold = sales.applyAsInt(day);
      if (sold > 0) {
        planner.receive(new Fact.Fulfilled(SHOP, sold, null, null));
      }
      planner.turnTo(day + 1);
    }
    planner.revise();
    return planner;
  }

  private static double expected(StoryDriver planner) {
    Problem problem = planner.problem();
    return problem.demand().forecast(problem.network().market(SHOP), new Period(2));
  }

  private static void assertTheMeanStands(StoryDriver planner) {
    assertThat(expected(planner)).isEqualTo(10);
    assertThat(planner.alerts(Kind.FORECAST_DRIFT)).isEmpty();
  }
}
