package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.reconcile.ErpExport;
import io.replan.core.reconcile.ErpExport.CustomerOrderRow;
import io.replan.core.reconcile.ErpExport.StockRow;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.core.reconcile.ExportDifference;
import io.replan.core.reconcile.Reconciler;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.status.DemandLedger;
import io.replan.core.supply.OrderProgress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A shop that is compared with its ERP's export. */
class ReconciliationTest {
  private static final Route BUY = new Route(SUPPLIER, SHOP.site(), SHOP.item(), "");
  private static final Position HUB = Position.of("HUB", "A");
  private static final Route MOVE = new Route(HUB.site(), SHOP.site(), SHOP.item(), "");
  private static final String ORDER =
      "reference,from,to,item,quantity,arrival\n45,S,SHOP,A,100," + day(5);
  private static final String SALES_ORDER =
      "order,line,site,item,date,quantity\nSO,1,SHOP,A," + day(3) + ",30";
  private static final Instant NIGHT = Instant.parse("2027-01-04T22:00:00Z");
  private static final Instant LATER = NIGHT.plusSeconds(3600);

  private StoryDriver shop =
      StoryDriver.shop(
          1000,
          "orders",
          ORDER,
          "customer_orders",
          SALES_ORDER,
          "shipments",
          StoryDriver.inbound("T0", 40, 2));

  @Test
  void theGoLiveTablesAgreeWithTheStatusThatTheyGave() {
    shop.revise();

    assertThat(
            compare(
                new ErpExport(
                    stock(1000),
                    List.of(row("45", 100, 5)),
                    List.of(row("T0", 40, 2)),
                    List.of(sale("1", 30)))))
        .isEmpty();
  }

  @Test
  void anOrderGetsItsReceiptsAddedToWhatIsOpen() {
    shop.receive(new Fact.Received(new ShipmentId("45"), 30, false));

    apply(orders(row("45", 50, 6)));

    assertThat(order("45"))
        .extracting(Order::quantity, Order::arrive)
        .containsExactly(80.0, day(6));
    assertThat(shop.stock(SHOP)).isEqualTo(1030);
  }

  @Test
  void anOrderThatTheErpLacksIsClosedAndOpensAgainWhenItIsBack() {
    shop.receive(new Fact.Received(new ShipmentId("45"), 30, false));

    apply(orders());
    assertThat(order("45"))
        .extracting(Order::status, Order::quantity)
        .containsExactly(Order.Status.CLOSED, 30.0);

    apply(orders(row("45", 70, 5)), LATER);
    assertThat(order("45"))
        .extracting(Order::status, Order::quantity)
        .containsExactly(Order.Status.CONFIRMED, 100.0);
  }

  @Test
  void closingAnOrderKeepsItsGoodsUnderWay() {
    shop.receive(departure("T1", 60));

    assertThat(compare(orders(row("45", 40, 5)))).isEmpty();
    assertThat(compare(orders(row("45", 100, 5)))).as("with what is under way").isEmpty();
    assertThat(compare(orders(row("45", 70, 5))))
        .singleElement()
        .matches(each -> each.events().isEmpty());
    apply(orders());

    assertThat(order("45"))
        .extracting(Order::status, Order::quantity)
        .containsExactly(Order.Status.IN_TRANSIT, 60.0);
  }

  @Test
  void aReleaseUnderTheErpsNumberIsMatchedAndNotOrderedAgain() {
    Order ours = release();

    apply(orders(new SupplyRow(2, "77", BUY, ours.quantity() + 1, ours.arrive(), null)));

    assertThat(shop.order(ours).reference()).isEqualTo("77");
    assertThat(shop.books().order(new OrderId("77"))).isEmpty();
  }

  @Test
  void aConfirmedReleaseUnderTheErpsNumberIsLinked() {
    Order ours = release();
    shop.receive(new Fact.Confirmed(ours.id(), null, null));

    apply(orders(new SupplyRow(2, "77", BUY, ours.quantity(), ours.arrive(), null)));

    assertThat(shop.order(ours).reference()).isEqualTo("77");
    assertThat(shop.books().order(new OrderId("77"))).isEmpty();
  }

  @Test
  void aReleaseThatTheErpLacksIsReportedAndNeverCancelled() {
    Order ours = release();

    assertThat(compare(orders()))
        .extracting(ExportDifference::id, ExportDifference::certain, ExportDifference::events)
        .containsExactly(tuple(ours.id().value(), false, List.of()));
    assertThat(compare(orders(), NIGHT.plus(Duration.ofDays(3))))
        .extracting(ExportDifference::certain, ExportDifference::events)
        .containsExactly(tuple(true, List.of()));
  }

  @Test
  void aMissedDepartureIsTakenFromItsOrderAndLeavesTheCountedStock() {
    shop = transfers();

    apply(
        new ErpExport(
            List.of(new StockRow(2, SHOP, 1000), new StockRow(3, HUB, 500)),
            List.of(new SupplyRow(2, "45", MOVE, 40, day(5), null)),
            List.of(new SupplyRow(2, "T1", MOVE, 60, day(3), null)),
            null));

    assertThat(order("45"))
        .extracting(Order::status, Order::quantity)
        .containsExactly(Order.Status.IN_TRANSIT, 100.0);
    assertThat(shop.stock(HUB)).isEqualTo(500);
  }

  @Test
  void aMissedReceiptCountsOnceAlthoughTwoRunsSawIt() {
    shop.receive(departure("T1", 100));
    shop.revise();
    var export = new ErpExport(null, null, List.of(row("T0", 40, 2), row("T1", 75, 4)), null);
    List<ExportDifference> second = compare(export, NIGHT.plusSeconds(1));

    apply(export);
    second.forEach(difference -> difference.events().forEach(shop::receive));

    assertThat(shop.stock(SHOP)).isEqualTo(1025);
  }

  @Test
  void stockThatHasMovedSinceIsNoDifference() {
    shop.receive(LATER, new Fact.Fulfilled(SHOP, 7, null, null));

    assertThat(compare(new ErpExport(stock(1000), null, null, null))).isEmpty();
  }

  @Test
  void stockThatHasMovedTooOftenToTellIsUncertainAndStillEndsRight() {
    IntStream.range(0, 20)
        .forEach(i -> shop.receive(LATER.plusSeconds(i), new Fact.Fulfilled(SHOP, 1, null, null)));
    var export = new ErpExport(stock(900), null, null, null);

    assertThat(compare(export))
        .extracting(ExportDifference::certain, ExportDifference::live)
        .containsExactly(tuple(false, null));
    apply(export);

    assertThat(shop.stock(SHOP)).isEqualTo(880);
  }

  @Test
  void whatWasReportedAfterTheExportIsNotUndone() {
    shop.revise();
    shop.receive(LATER, new Fact.Received(new ShipmentId("45"), 100, false));
    shop.receive(LATER, new Fact.Received(new ShipmentId("T0"), 40, false));
    shop.receive(LATER, new Fact.Ordered("46", BUY, 20, day(6), null, null));
    shop.receive(LATER, new Fact.Fulfilled(SHOP, 10, "SO", null));
    shop.receive(LATER, new Fact.CustomerOrder("SO2", SHOP, day(4), 5));

    List<ExportDifference> found =
        compare(
            new ErpExport(
                stock(1000),
                List.of(row("45", 100, 5)),
                List.of(row("T0", 40, 2)),
                List.of(sale("1", 30))));
    found.forEach(difference -> difference.events().forEach(shop::receive));
    shop.revise();

    assertThat(found).isNotEmpty().noneMatch(ExportDifference::certain);
    assertThat(shop.orders()).extracting(order -> order.id().value()).containsExactly("46");
    assertThat(shop.books().supply().underWay()).isEmpty();
    assertThat(shop.books().customerOrders(shop.network()))
        .extracting(DemandLedger.OpenLine::open)
        .containsExactlyInAnyOrder(20.0, 5.0);
  }

  @Test
  void aMisspeltRowDoesNotEndWhatItMayStandFor() {
    shop.revise();
    var typo = Position.of("SHOP", "AA");
    var route = new Route(SUPPLIER, typo.site(), typo.item(), "");

    assertThat(
            compare(
                new ErpExport(
                    List.of(new StockRow(2, typo, 1000)),
                    List.of(new SupplyRow(2, "45", route, 100, day(5), null)),
                    List.of(new SupplyRow(2, "T0", route, 40, day(2), null)),
                    List.of(new CustomerOrderRow(2, "SO", "1", typo, day(3), 30)))))
        .isNotEmpty()
        .allMatch(difference -> difference.events().isEmpty());
  }

  @Test
  void randomExportsAreReachedFromRandomStatuses() {
    for (int seed = 0; seed < 150; seed++) {
      var random = new Random(seed);
      Route route = seed % 2 == 0 ? BUY : MOVE;
      shop = route.equals(BUY) ? new ReconciliationTest().shop : transfers();
      Stream.<Fact>of(
              new Fact.Departed(
                  new ShipmentId("T1"),
                  route.from(),
                  route.to(),
                  route.item(),
                  60,
                  day(3),
                  new OrderId("45")),
              new Fact.Received(new ShipmentId("45"), 20, random.nextInt(4) == 0),
              new Fact.Confirmed(new OrderId("45"), 120.0, day(7)),
              new Fact.Received(new ShipmentId("T0"), 10 + 30 * random.nextInt(2), false),
              new Fact.Departed(
                  new ShipmentId("T2"), route.from(), route.to(), route.item(), 25, day(3), null),
              new Fact.Fulfilled(SHOP, 10, "SO", null))
          .filter(fact -> random.nextBoolean())
          .forEach(shop::receive);
      Function<String, SupplyRow> anyRow =
          id ->
              new SupplyRow(
                  2, id, route, 11 + 7 * random.nextInt(12), day(2 + random.nextInt(4)), null);
      // The order's truck is always listed, since the order's row could otherwise be read in two
      // ways.
      var export =
          new ErpExport(
              List.of(
                  new StockRow(2, SHOP, 900 + random.nextInt(3) * 100), new StockRow(3, HUB, 500)),
              Stream.of("45", "46").filter(id -> random.nextBoolean()).map(anyRow).toList(),
              Stream.of("T0", "T1", "T2", "T3")
                  .filter(id -> id.equals("T1") || random.nextBoolean())
                  .map(anyRow)
                  .toList(),
              random.nextBoolean()
                  ? List.of(sale(null, 8))
                  : Stream.of("1", "2")
                      .filter(line -> random.nextBoolean())
                      .map(line -> sale(line, 1 + random.nextInt(40)))
                      .toList());

      OrderProgress order = shop.books().supply().progress(new OrderId("45"));
      correct(export, NIGHT);
      // A view does not show the shipments that ended with an order, and return when it reopens.
      if (order.ended() && order.started() > order.received()) {
        correct(export, LATER);
      }

      assertThat(compare(export, LATER)).as("seed %s", seed).isEmpty();
    }
  }

  private void apply(ErpExport export) {
    apply(export, NIGHT);
  }

  /** Sends the corrections, and checks that no difference is left. */
  private void apply(ErpExport export, Instant asOf) {
    assertThat(correct(export, asOf)).isNotEmpty();
    assertThat(compare(export, asOf)).isEmpty();
  }

  /** Sends the corrections twice, and returns them. */
  private List<Event> correct(ErpExport export, Instant asOf) {
    shop.revise();
    List<Event> events =
        compare(export, asOf).stream()
            .flatMap(difference -> difference.events().stream())
            .distinct()
            .toList();
    events.forEach(
        event -> assertThat(shop.receive(event)).isInstanceOf(EventOutcome.Accepted.class));
    events.forEach(
        event -> assertThat(shop.receive(event)).isInstanceOf(EventOutcome.Duplicate.class));
    shop.revise();
    return events;
  }

  private List<ExportDifference> compare(ErpExport export) {
    return compare(export, NIGHT);
  }

  private List<ExportDifference> compare(ErpExport export, Instant asOf) {
    return Reconciler.compare(export, shop.network(), shop.books(), asOf);
  }

  private Order release() {
    shop = StoryDriver.shop(30);
    shop.revise();
    return shop.orders().stream().filter(Order::released).findFirst().orElseThrow();
  }

  private Order order(String id) {
    return shop.books().order(new OrderId(id)).orElseThrow();
  }

  private static StoryDriver transfers() {
    return StoryDriver.shop(
        1000,
        "sites",
        "site,kind\nS,supplier\nHUB,warehouse\nSHOP,warehouse",
        "lanes",
        "from,to,lead_days,unit_cost\nS,HUB,3,1\nHUB,SHOP,3,1",
        "stocks",
        "site,item,on_hand\nSHOP,A,1000\nHUB,A,500",
        "orders",
        ORDER.replace(",S,", ",HUB,"),
        "shipments",
        StoryDriver.inbound("T0", 40, 2).replace(",S,", ",HUB,"),
        "customer_orders",
        SALES_ORDER);
  }

  private static Fact departure(String shipment, double quantity) {
    return new Fact.Departed(
        new ShipmentId(shipment),
        SUPPLIER,
        SHOP.site(),
        SHOP.item(),
        quantity,
        day(3),
        new OrderId("45"));
  }

  private static ErpExport orders(SupplyRow... rows) {
    return new ErpExport(null, List.of(rows), null, null);
  }

  private static List<StockRow> stock(double onHand) {
    return List.of(new StockRow(2, SHOP, onHand));
  }

  private static SupplyRow row(String id, double quantity, int inDays) {
    return new SupplyRow(2, id, BUY, quantity, day(inDays), null);
  }

  private static CustomerOrderRow sale(String line, double quantity) {
    return new CustomerOrderRow(2, "SO", line, SHOP, day(3), quantity);
  }
}
