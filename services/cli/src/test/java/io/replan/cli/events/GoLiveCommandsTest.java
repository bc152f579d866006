package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.CommandResult;
import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a network that starts with an order of the ERP's. */
class GoLiveCommandsTest {
  private static final String DROP_MILL = "'sites':[{'action':'drop','site':'Mill'}]";

  @TempDir Path folder;
  private Path shop;

  @BeforeEach
  void writeTables() throws IOException {
    shop = Files.createDirectory(folder.resolve("shop"));
    Files.writeString(shop.resolve("settings.csv"), "setting,value\nstart,2027-01-04\nhorizon,6");
    Files.writeString(
        shop.resolve("sites.csv"), "site,kind\nMill,supplier\nDepot,warehouse\nAnnex,warehouse");
    Files.writeString(shop.resolve("items.csv"), "item\nBolt\nNut");
    Files.writeString(shop.resolve("supplies.csv"), "site,item,unit_cost\nMill,Bolt,2\nMill,Nut,1");
    Files.writeString(shop.resolve("lanes.csv"), "from,to,lead_days\nMill,Depot,2\nMill,Annex,2");
    Files.writeString(
        shop.resolve("stocks.csv"),
        "site,item,on_hand,holding_cost\nDepot,Bolt,20,0.1\nAnnex,Nut,0,0");
    Files.writeString(shop.resolve("markets.csv"), "site,item,price,mean\nDepot,Bolt,20,10");
    Files.writeString(
        shop.resolve("orders.csv"),
        "reference,from,to,item,quantity,arrival\n45-1,Mill,Annex,Nut,30,2027-01-06");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DROP_MILL,
        "'sites':[{'action':'drop','site':'Annex'}]",
        "'items':[{'action':'drop','item':'Nut'}]",
        "'lanes':[{'action':'drop','to':'Annex'}]",
        "'orders':[{'action':'drop','reference':'45-1'}]"
      })
  void anOpenOrderOutlivesWhatAPatchDrops(String tables) throws IOException {
    CommandResult replay =
        CommandResult.of(
            "replay",
            shop,
            events(
                clock(4),
                patch("p1", tables),
                clock(5),
                event(
                    "d1",
                    5,
                    "shipment.departed",
                    "'shipment':'T1','order':'45-1','from':'Mill','to':'Annex','item':'Nut','quantity':30,'arrival':'2027-01-06'"),
                clock(6),
                event("r1", 6, "shipment.received", "'shipment':'T1','quantity':30"),
                clock(7)));

    assertThat(replay.err()).isEmpty();
    assertThat(replay.on("plans", "solved")).hasSize(4).containsOnly("true");
    assertThat(replay.jsonLines())
        .filteredOn(line -> line.path("id").asText().equals("45-1"))
        .extracting(line -> line.get("status").asText() + " " + line.get("quantity").asInt())
        .containsExactly("confirmed 30", "in-transit 30", "closed 30");
  }

  @Test
  void eachPatchBuildsOnThoseBeforeIt() throws IOException {
    CommandResult replay =
        CommandResult.of(
            "replay",
            shop,
            events(
                patch("p1", DROP_MILL), patch("p1", DROP_MILL), patch("p2", DROP_MILL), clock(4)));

    assertThat(replay.on("dead-letters", "line")).containsExactly("3");
    assertThat(replay.err()).contains("no row of sites has this key");
    assertThat(replay.on("purchase-orders", "item")).doesNotContain("Bolt");
  }

  @Test
  void planDoesNotAskToReleaseTheErpsOrderButExportsIt() throws IOException {
    Path out = folder.resolve("out");

    assertThat(CommandResult.of("plan", shop, "--out", out).out())
        .contains("shop-PO-1", "1 order that the ERP has placed")
        .doesNotContain("45-1");
    List<String> export = Files.readAllLines(out.resolve("orders.csv"));
    assertThat(export.get(0)).endsWith(",reason,reference");
    assertThat(export).anyMatch(row -> row.startsWith("45-1,confirmed,") && row.endsWith(",45-1"));
  }

  @Test
  void theSummaryGoesDayByDay() throws IOException {
    String count = "'site':'Depot','item':'Anvil','quantity':1";
    Path events =
        events(
            clock(4),
            event("n1", 4, "inventory.counted", count),
            event("n2", 4, "inventory.counted", count),
            event("x1", 4, "shipment.delayed", "'shipment':'45-1','arrival':'2027-01-08'"),
            event("m1", 4, "network.paused", "'by':'pat'"),
            clock(5),
            event("m2", 5, "network.resumed", "'by':'pat'"),
            clock(6),
            "{oops");

    assertThat(CommandResult.of("replay", shop, events, "--summary").out())
        .containsSubsequence(
            "Mon 4 Jan 2027, revision 1",
            "  Released: 1",
            "    shop-PO-1, ",
            "  New: ",
            "Tue 5 Jan 2027, revision 2",
            "  Changed: ",
            "45-1 (the ERP's own)",
            "30, 4 Jan to 8 Jan (was 30, 4 Jan to 6 Jan)",
            "  Alerts raised: ",
            "network-paused",
            "  Refused events: 2",
            "    lines 2, 3: field \"item\": there is no item \"Anvil\"",
            "Wed 6 Jan 2027, revision 3",
            "  Alerts cleared: ",
            "network-paused",
            "With no clock event after them",
            "    line 9: ",
            "In all: 3 revisions, ",
            "3 events refused.");
  }

  @Test
  void theSummaryShowsControlCharactersAsCodes() {
    var text = new StringWriter();
    var printer = new ReplaySummaryPrinter(new PrintWriter(text));
    var alert =
        new Alert(
            "a",
            Alert.Kind.STOCKOUT,
            Alert.Severity.INFO,
            Alert.State.RAISED,
            null,
            null,
            LocalDate.EPOCH,
            0,
            "a\033[2Jb\nc\233d" + (char) 0x202E);

    printer.windowClosed(LocalDate.EPOCH);
    printer.revised(
        new Revision(
            new Revision.Summary(
                1, Instant.EPOCH, LocalDate.EPOCH, List.of(), null, 0, 1, "time ran out", false),
            List.of(),
            List.of(alert)));
    printer.finished();

    assertThat(text.toString()).contains("a<U+001B>[2Jb<U+000A>c<U+009B>d<U+202E>");
  }

  @Test
  void publishChecksAPatchBeforeItLooksForKafka() throws IOException {
    Path patch = Files.writeString(folder.resolve("supplies.csv"), "site,unit_cost\nMill,3");
    assertThat(CommandResult.of("publish", "--patch", patch).err()).contains("Give --network");
    assertThat(CommandResult.of("publish", shop, "--network", "shop").err())
        .contains("goes with --patch");

    Files.writeString(patch, "site,unit_cost\nMill,dear");
    CommandResult publish = CommandResult.of("publish", "--patch", patch, "--network", "shop");
    assertThat(publish.status()).isEqualTo(2);
    assertThat(publish.err()).contains("supplies.csv, row 2, column \"unit_cost\"");
  }

  private Path events(String... lines) throws IOException {
    return Files.writeString(
        folder.resolve("events.jsonl"), String.join("\n", lines).replace('\'', '"'));
  }

  private static String patch(String id, String tables) {
    return event(id, 4, "network.published", "'patch':true,'tables':{" + tables + "}");
  }

  private static String clock(int day) {
    return "{'id':'c%1$s','time':'2027-01-0%1$sT06:00','type':'clock'}".formatted(day);
  }

  private static String event(String id, int day, String type, String fields) {
    return "{'id':'%s','time':'2027-01-0%sT12:00','type':'%s',%s}".formatted(id, day, type, fields);
  }
}
