package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/**
 * Ordinary ERP messages, replayed from files. Where one needs a field that the file lacks, the file
 * as it stands must give an alert that names the field.
 */
class ErpMessagesTest {
  private static final String[] SUPPLY_TROUBLE = {
    "late-shipment",
    "overdue-supply",
    "unmatched-receipt",
    "unknown-id",
    "negative-stock",
    "stockout"
  };

  @Test
  void aShelfCountDuringProductionBuysNothingOnceTheIssueIsReported() throws IOException {
    assertThat(erp("count-in-production").run().alerts("commitment-missed"))
        .singleElement()
        .asString()
        .contains("inventory.issued");

    var issued =
        erp("count-in-production")
            .after(
                "e3",
                "{'id':'i','type':'inventory.issued','time':'2027-01-04T09:00:00Z','order':'n-MO-1','site':'Bakery','item':'Flour','quantity':100}")
            .run();

    assertThat(issued.orders()).noneMatch(order -> order.get("type").asText().equals("purchase"));
    assertThat(issued.alerts(SUPPLY_TROUBLE)).isEmpty();
  }

  @Test
  void aForgottenOrderDoesNotStopBuying() throws IOException {
    var run = erp("dead-po-stops-buying").run();

    assertThat(run.releases()).startsWith("t-PO-1 50");
    assertThat(run.alerts("overdue-supply"))
        .singleElement()
        .asString()
        .contains("4400001-10", "does without it");
  }

  @Test
  void aConfirmedOrderStillArrivesAfterItsSupplierIsDelisted() throws IOException {
    var run = erp("delisted-supply-open-po").run();

    assertThat(run.history("t-PO-1"))
        .containsExactly("release released 50", "change confirmed 50", "close closed 50");
    assertThat(run.alerts(SUPPLY_TROUBLE)).isEmpty();
    assertThat(run.orders().filter(order -> order.get("revision").asInt() == 2))
        .noneMatch(order -> order.get("action").asText().equals("release"));
  }

  @Test
  void aReceiptUnderTheErpsNumberClosesOurOrder() throws IOException {
    assertThat(erp("erp-po-number").run().alerts("unmatched-receipt"))
        .singleElement()
        .asString()
        .contains("4500001", "\"reference\"");

    var linked = erp("erp-po-number").with("e001", "{'reference':'4500001'}").run();

    assertThat(linked.history("t-PO-1")).endsWith("close closed 50");
    assertThat(linked.field("t-PO-1", order -> order.get("reference").asText()))
        .containsExactly("null", "4500001", "4500001");
    assertThat(linked.history("4500002")).containsExactly("new confirmed 300");
  }

  @Test
  void aTruckWithTwoItemsClosesBothOrders() throws IOException {
    var run = erp("one-truck").run();

    assertThat(run.history("n-PO-1")).endsWith("close closed 40");
    assertThat(run.history("n-PO-2")).endsWith("close closed 25");
    assertThat(run.alerts(SUPPLY_TROUBLE)).isEmpty();
  }

  @Test
  void aShippingNoticeTakesThePlaceOfTheGoLiveOrderThatItNames() throws IOException {
    var run = erp("open-po-asn-doubles").run();

    assertThat(run.history("t-PO-1"))
        .isNotEmpty()
        .noneMatch(message -> message.startsWith("cancel"));
    assertThat(run.alerts(SUPPLY_TROUBLE)).isEmpty();
  }

  @Test
  void confirmationsChangeAGoLiveOrderAndIntroduceAnUnknownOne() throws IOException {
    assertThat(erp("open-po-change").run().history("4500999-10"))
        .containsExactly("new confirmed 500");
    assertThat(erp("open-po-change").without("e002").run().releases())
        .as("the 90 that will not come are bought")
        .isNotEmpty();
  }

  @Test
  void theLinesOfACustomerOrderAddUp() throws IOException {
    assertThat(erp("order-lines").run().alerts("doubtful-report"))
        .singleElement()
        .asString()
        .contains("\"line\"");

    var lines = erp("order-lines").with("e1", "{'line':1}").with("e2", "{'line':2}").run();

    assertThat(lines.orders().mapToDouble(order -> order.get("quantity").asDouble()).sum())
        .isEqualTo(100);
    assertThat(lines.alerts("doubtful-report")).isEmpty();
  }

  @Test
  void aLateCustomerOrderKeepsItsStock() throws IOException {
    assertThat(erp("overdue-order").run().history("n-PO-1"))
        .containsExactly("new planned 40", "release released 40");
  }

  @Test
  void aReceiptThatIsRepeatedUnderANewIdCountsOnce() throws IOException {
    var run = erp("repeat-under-new-id").run();

    assertThat(run.history("n-PO-2")).containsExactly("new planned 100");
    assertThat(run.alerts("doubtful-report"))
        .singleElement()
        .asString()
        .contains("e11", "left out");
  }

  @Test
  void aReversedReceiptOpensItsOrderAgain() throws IOException {
    assertThat(erp("reversed-receipt").run().alerts("negative-stock"))
        .as("the file reverses it twice")
        .singleElement()
        .asString()
        .contains("negative \"quantity\" needs no adjustment");

    var run = erp("reversed-receipt").without("e6").run();

    assertThat(run.history("n-PO-1"))
        .containsExactly(
            "release released 100", "close closed 100", "change released 100", "close closed 100");
    assertThat(run.releases()).hasSize(1);
  }

  @Test
  void aFinalOutputClosesTheRunShort() throws IOException {
    var run = erp("short-production").run();

    assertThat(run.history("n-MO-1")).endsWith("close closed 118");
    assertThat(run.releases()).containsExactly("n-MO-1 120", "n-MO-2 2");
  }

  @Test
  void aSnapshotRowIsMatchedToOurOrder() throws IOException {
    var run = erp("snapshot-doubles-po").run();

    assertThat(run.history("t-PO-1")).endsWith("close closed 50");
    assertThat(run.releases()).containsExactly("t-PO-1 50", "t-PO-2 50");
    assertThat(run.alerts(SUPPLY_TROUBLE)).isEmpty();
  }

  @Test
  void aConfirmationInTwoLinesIsNotBoughtAgain() throws IOException {
    assertThat(erp("split-confirmation").run().releases()).containsExactly("n-PO-1 100");
    assertThat(
            erp("split-confirmation")
                .with("e4", "{'line':1}")
                .with("e5", "{'line':2,'time':'2027-01-04T08:30:00Z'}")
                .run()
                .releases())
        .containsExactly("n-PO-1 100");
  }

  @Test
  void anOrderOutlivesItsSupplier() throws IOException {
    var run = erp("supplier-switch").run();

    assertThat(run.releases()).containsExactly("n-PO-1 100");
    assertThat(run.history("n-PO-1")).endsWith("close closed 100");
  }

  @Test
  void aBuyersOwnOrderCountsAsSupply() throws IOException {
    assertThat(erp("unknown-order").run().alerts("unknown-id"))
        .singleElement()
        .asString()
        .contains("P0042", "shipment.ordered");

    var ordered =
        erp("unknown-order")
            .with(
                "e3",
                "{'type':'shipment.ordered','order':null,'reference':'P0042','from':'Vendor','to':'Shop','item':'Tea'}")
            .run();

    assertThat(ordered.releases()).isEmpty();
    assertThat(ordered.history("P0042")).containsExactly("new confirmed 100");
  }

  private static ReplayedCase erp(String name) throws IOException {
    return new ReplayedCase("erp/" + name);
  }
}
