package io.replan.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fields with which an ERP reports under its own numbers, as JSON that a person wrote. */
class ErpEventFieldsTest {
  private static final String ROUTE = "'from':'Mill','to':'Shop','item':'Tea'";
  private static final Route TEA =
      new Route(new SiteId("Mill"), new SiteId("Shop"), new ItemId("Tea"), "");
  private static final OrderId ERP_ORDER = new OrderId("4500001");

  @Test
  void referencesAndLinesMayBeNumbers() {
    assertThat(
            fact(
                "shipment.ordered",
                ROUTE + ",'reference':4500001,'quantity':0,'arrival':'2026-01-09'"))
        .isEqualTo(new Fact.Ordered("4500001", TEA, 0, SampleMessages.DAY, null, null));
    assertThat(
            fact(
                "demand.order",
                "'order':7,'line':10,'site':'Shop','item':'Tea','date':'2026-01-09','quantity':5"))
        .isEqualTo(new Fact.CustomerOrder("7", TEA.destination(), SampleMessages.DAY, 5, "10"));
  }

  @Test
  void aReferenceAloneNamesTheSupply() {
    assertThat(fact("shipment.confirmed", "'reference':4500001,'line':2,'quantity':5"))
        .isEqualTo(new Fact.Confirmed(ERP_ORDER, 5.0, null, "4500001", "2", null));
    assertThat(fact("shipment.received", "'reference':4500001,'quantity':-5,'final':'yes'"))
        .isEqualTo(new Fact.Received(new ShipmentId("4500001"), -5, true, null, ERP_ORDER, null));
    assertThat(fact("shipment.cancelled", "'reference':4500001"))
        .isEqualTo(new Fact.Cancelled(null, ERP_ORDER));
    assertThat(
            fact(
                "inventory.issued", "'reference':4500001,'site':'Shop','item':'Tea','quantity':-2"))
        .isEqualTo(new Fact.Issued(TEA.destination(), -2, ERP_ORDER));
    assertThat(
            fact(
                "inventory.produced",
                "'reference':4500001,'site':'Shop','item':'Tea','quantity':2,'final':true"))
        .isEqualTo(new Fact.Produced(TEA.destination(), 2, ERP_ORDER, true));
  }

  @Test
  void aChangeOfModeNeedNotSayByWhom() {
    assertThat(fact("NETWORK_PAUSED", "'by':''"))
        .isEqualTo(new Fact.ModeChanged(OperatingMode.PAUSED, EventRecordReader.UNNAMED_PLANNER));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      shipment.ordered; 'quantity':5,'arrival':'2026-01-09'; reference
      shipment.ordered; 'reference':'R','quantity':-5,'arrival':'2026-01-09'; quantity
      shipment.ordered; 'reference':'R','quantity':5; arrival
      shipment.ordered; 'reference':'R','quantity':5,'arrival':'2026-01-09','depart':'2026-01-10'; depart
      shipment.confirmed; 'order':'PO-1','line':1.5; line
      shipment.confirmed; 'order':'PO-1','reference':['R']; reference
      shipment.received; 'quantity':5; shipment
      inventory.issued; 'site':'Shop','quantity':5; order
      inventory.produced; 'site':'Shop','quantity':5,'final':'maybe'; final
      network.published; 'patch':'partly','tables':{}; patch
      """)
  void aBadFieldIsNamed(String type, String fields, String field) {
    assertThat(SampleMessages.reason(read(type, ROUTE + "," + fields)))
        .startsWith("field \"" + field + "\": ");
  }

  private static Fact fact(String type, String fields) {
    return ((ParsedInput.ValidEvent) read(type, fields)).event().fact();
  }

  private static ParsedInput read(String type, String fields) {
    return SampleMessages.read(
        SampleMessages.json(
            "{'id':'e1','time':'2026-01-05','type':'%s',%s}".formatted(type, fields)));
  }
}
