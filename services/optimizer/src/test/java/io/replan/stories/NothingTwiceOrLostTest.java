package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.settings;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Customers order and wait. Whatever goes wrong on the way, in the end the shop holds exactly what
 * they ordered, and nothing is left anywhere else.
 */
class NothingTwiceOrLostTest {
  private static final int RANDOM_PERIODS = 12;
  private static final int QUIET_PERIODS = 24;
  private static final Position GOODS = Position.of("WORKS", "A");
  private static final Position PARTS = Position.of("WORKS", "B");

  @ParameterizedTest
  @ValueSource(
      longs = {
        1, 2, 3, 4, 5, 6, 7, 8, 14, 35, 44, 47, 62, 72, 113, 115, 328, 637, 1118, 1914, 2238, 2585
      })
  void whateverTheEventsDecisionsAndStaleResults(long seed) {
    Random random = new Random(seed);
    int days = random.nextInt(3) == 0 ? 7 : 1;
    StoryDriver planner = chain(days, random);
    RandomEventSource world = new RandomEventSource(planner, random);
    double ordered = 0;

    for (int period = 0; period < RANDOM_PERIODS + QUIET_PERIODS; period++) {
      boolean unruly = period < RANDOM_PERIODS;
      int today = period * days + (unruly ? random.nextInt(days) : 0);
      planner.turnTo(today);
      if (unruly && random.nextBoolean()) {
        double quantity = 10 + random.nextInt(90);
        world.report(
            new Fact.CustomerOrder(
                "SO-" + period, SHOP, day(today + days * random.nextInt(9)), quantity));
        ordered += quantity;
      }
      for (int round = 0; round < (unruly ? 3 : 1); round++) {
        world.tell(unruly ? 0.4 : 1);
        if (unruly && random.nextInt(8) == 0) {
          world.read(planner.failToRevise());
        } else {
          planner
              .reviseWhile(
                  () -> {
                    decide(planner, world, random, unruly);
                    world.work(today, unruly);
                    world.tell(unruly ? 0.4 : 1);
                  })
              .ifPresent(world::read);
        }
      }
    }

    assertThat(planner.orders()).isEmpty();
    assertThat(world.stock(SHOP)).isEqualTo(ordered).isEqualTo(planner.stock(SHOP));
    assertThat(List.of(world.stock(GOODS), planner.stock(GOODS))).containsOnly(0.0);
    assertThat(List.of(world.stock(PARTS), planner.stock(PARTS))).containsOnly(0.0);
  }

  private static void decide(
      StoryDriver planner, RandomEventSource world, Random random, boolean unruly) {
    for (Order order : planner.orders()) {
      int whim = unruly ? random.nextInt(24) : -1;
      if (whim == 0 && order.type() == Order.Type.PURCHASE && world.withdraw(order)) {
        planner.decide(Fact.Verdict.REJECTED, order, null, null);
      } else if (whim == 1 && !order.released()) {
        planner.decide(Fact.Verdict.PINNED, order, null, null);
      } else if (whim < 8 && order.status() == Order.Status.AWAITING_APPROVAL) {
        planner.decide(Fact.Verdict.APPROVED, order, null, null);
      }
    }
  }

  /**
   * Two suppliers of parts, a workshop and a shop. Waiting costs less than buying twice, and no
   * supply is so late that the plan gives up on it.
   */
  private static StoryDriver chain(int days, Random random) {
    return shop(
        0,
        "settings",
        settings(
            "period_days," + days,
            "overdue_days,365",
            "firm_periods," + random.nextInt(2),
            "approve_above," + (random.nextBoolean() ? 200 : 1e9)),
        "sites",
        "site,kind\nS,supplier\nFAR,supplier\nWORKS,plant\nSHOP,warehouse",
        "items",
        "item\nA\nB",
        "supplies",
        "site,item,unit_cost\nS,B,6\nFAR,B,5.8",
        "recipes",
        "site,item,unit_cost\nWORKS,A,1",
        "bom",
        "item,component,quantity\nA,B,1",
        "lanes",
        "from,to,lead_days\nS,WORKS,%d\nFAR,WORKS,%d\nWORKS,SHOP,%d"
            .formatted(days * random.nextInt(2), 3 * days, days),
        "stocks",
        "site,item,holding_cost\nWORKS,B,0.01\nWORKS,A,0.03\nSHOP,A,0.04",
        "markets",
        "site,item,price,shortage,shortage_cost\nSHOP,A,20,backorder,0.1");
  }
}
