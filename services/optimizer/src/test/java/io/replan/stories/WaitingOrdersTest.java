package io.replan.stories;

import static io.replan.stories.StoryDriver.START;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.optimizer.Optimizer;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Firm transfers wait at an empty depot. The hub above it has 10 and gets 10 more in two days, so
 * nothing needs to be bought, though the supplier could deliver at once.
 */
class WaitingOrdersTest {
  private static final Route PURCHASE = route("S", "HUB");
  private static final Route TO_DEPOT = route("HUB", "DEPOT");
  private static final Route TO_SHOP = route("DEPOT", "SHOP");

  @Test
  void twoOrdersDoNotBothCountOnTheSameStockUpstream() {
    assertThat(plan(List.of(transfer("TR-1", TO_SHOP, 0), transfer("TR-2", TO_SHOP, 0)), List.of()))
        .extracting(Plan.Flow::route, flow -> flow.period().index(), Plan.Flow::quantity)
        .containsExactly(tuple(TO_DEPOT, 0, 10.0), tuple(TO_DEPOT, 2, 10.0));
  }

  @Test
  void anOrderDoesNotCountOnStockThatALaterFirmOrderTakes() {
    List<Snapshot.Commitment> firm =
        List.of(transfer("TR-1", TO_SHOP, 0), transfer("TR-2", route("HUB", "SHOP"), 1));

    assertThat(plan(firm, List.of()))
        .extracting(Plan.Flow::route, flow -> flow.period().index())
        .containsExactly(tuple(TO_DEPOT, 2));
  }

  @Test
  void anOrderDoesNotCountOnADayThatAPlannerHasBarred() {
    List<Snapshot.Commitment> firm =
        List.of(transfer("TR-1", TO_SHOP, 0), transfer("TR-2", TO_SHOP, 0));

    assertThat(plan(firm, List.of(new Snapshot.BlockedRoute(TO_DEPOT, day(2)))))
        .extracting(Plan.Flow::route, flow -> flow.period().index())
        .containsExactly(tuple(TO_DEPOT, 0), tuple(TO_DEPOT, 3));
  }

  @Test
  void twoOrdersDoNotBothCountOnTheSamePlannedOrder() {
    List<Snapshot.Commitment> firm =
        List.of(transfer("TR-1", TO_SHOP, 1), transfer("TR-2", TO_SHOP, 1));
    var late = new Snapshot.Inbound("TR-0", TO_DEPOT, 10, day(3), day(3), START, true);
    var planned = new Snapshot.PlannedOrder(TO_DEPOT, START, 10);

    assertThat(plan(firm, List.of(), late, List.of(planned)))
        .extracting(Plan.Flow::route, flow -> flow.period().index(), Plan.Flow::quantity)
        .containsExactly(tuple(TO_DEPOT, 0, 10.0));
  }

  private static List<Plan.Flow> plan(
      List<Snapshot.Commitment> firm, List<Snapshot.BlockedRoute> blocked) {
    var bought = new Snapshot.Inbound("PO-1", PURCHASE, 10, day(2), day(2), START, true);
    return plan(firm, blocked, bought, List.of());
  }

  private static List<Plan.Flow> plan(
      List<Snapshot.Commitment> firm,
      List<Snapshot.BlockedRoute> blocked,
      Snapshot.Inbound coming,
      List<Snapshot.PlannedOrder> published) {
    Network network =
        shop(
                0,
                "sites",
                "site,kind\nS,supplier\nHUB,hub\nDEPOT,warehouse\nSHOP,warehouse",
                "lanes",
                "from,to,lead_days\nS,HUB,0\nHUB,DEPOT,1\nDEPOT,SHOP,1\nHUB,SHOP,5",
                "stocks",
                "site,item,holding_cost\nHUB,A,0.01\nDEPOT,A,0.02\nSHOP,A,0.03",
                "markets",
                "site,item,price\nSHOP,A,10")
            .problem()
            .network();
    var snapshot =
        new Snapshot(
            START,
            List.of(new Snapshot.OnHand(Position.of("HUB", "A"), 10)),
            List.of(coming),
            firm,
            List.of(),
            List.of(),
            published,
            blocked);
    return new Optimizer().solve(new Problem(network, snapshot, PlanOptions.of(network))).flows();
  }

  private static Snapshot.Commitment transfer(String id, Route route, int inDays) {
    return new Snapshot.Commitment(id, route, day(inDays), 10, 10);
  }

  private static Route route(String from, String to) {
    return new Route(new SiteId(from), new SiteId(to), new ItemId("A"), "");
  }
}
