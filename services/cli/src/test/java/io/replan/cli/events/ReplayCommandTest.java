package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  private static final Path TWO_DC = CommandResult.example("two-dc");
  private static final Path EVENTS = CommandResult.example("two-dc-events.jsonl");
  private static final String MORNING = "{'id':'c1','time':'2027-01-04T06:00','type':'clock'}";
  private static final String NOON = "{'id':'c2','time':'2027-01-04T12:00','type':'clock'}";
  private static final String COUNT =
      "{'id':'n1','time':'2027-01-04T08:00','type':'inventory.counted','site':'DC3','item':'P1','quantity':'5'}";

  @TempDir Path folder;

  @Test
  void theExampleRevisesItsOrdersAfterAStrike() throws IOException {
    CommandResult replay = CommandResult.of("replay", TWO_DC, EVENTS);

    assertThat(replay.status()).isZero();
    assertThat(replay.err()).isEmpty();
    assertThat(replay.on("plans", "revision")).containsExactly("1", "2", "3");
    assertThat(replay.on("purchase-orders", "revision")).contains("1", "3");
    assertThat(replay.on("alerts", "kind")).contains("disruption");
  }

  @Test
  void aClockWithNoNewsPublishesNothing() throws IOException {
    assertThat(replay(MORNING, NOON).on("plans", "revision")).containsExactly("1");
  }

  @Test
  void unusableEventsAreDeadLettersAndTheRestFlowsOn() throws IOException {
    CommandResult replay = replay("{oops", "", COUNT, MORNING);

    assertThat(replay.status()).isZero();
    assertThat(replay.on("dead-letters", "line")).containsExactly("1", "3");
    assertThat(replay.on("dead-letters", "value")).first().isEqualTo("{oops");
    assertThat(replay.err()).contains("events.jsonl, line 3: ", "DC3");
    assertThat(replay.on("plans", "revision")).containsExactly("1");
  }

  @Test
  void newMasterDataMakesARefusedEventUsable() throws IOException {
    String tables =
        """
        {'id':'p1','time':'2027-01-04','type':'network.published','tables':{\
        'sites':[{'site':'DC3','kind':'warehouse'}],'items':[{'item':'P1'}],\
        'stocks':[{'site':'DC3','item':'P1'}],'markets':[{'site':'DC3','item':'P1','price':2,'mean':9}]}}""";

    CommandResult replay = replay(COUNT, tables, COUNT, NOON);

    assertThat(replay.on("dead-letters", "line")).containsExactly("1");
    assertThat(replay.on("alerts", "site")).contains("DC3");
  }

  @Test
  void aNetworkWithNoStartBeginsOnTheDayOfItsFirstEvent() throws IOException {
    Path shop = Files.createDirectory(folder.resolve("shop"));
    Files.writeString(shop.resolve("sites.csv"), "site,kind\nDC3,warehouse");
    Files.writeString(shop.resolve("items.csv"), "item\nP1");
    Files.writeString(shop.resolve("stocks.csv"), "site,item\nDC3,P1");
    Files.writeString(shop.resolve("markets.csv"), "site,item,price,mean\nDC3,P1,2,5");
    String lines = (COUNT + "\n" + NOON).replace("2027", "2021").replace('\'', '"');

    CommandResult replay =
        CommandResult.of("replay", shop, Files.writeString(folder.resolve("old.jsonl"), lines));

    assertThat(replay.on("alerts", "date")).containsExactly("2021-01-05");
  }

  @Test
  void eventsAfterTheLastClockArePointedOut() throws IOException {
    assertThat(replay(COUNT.replace("DC3", "DC1")).err())
        .contains("End the file with a clock event");
    assertThat(replay("").err()).contains("End the file with a clock event");
  }

  @Test
  void aFileThatHoldsNoEventsIsBadInput() throws IOException {
    assertThat(replay("id,type", "1,clock"))
        .extracting(CommandResult::status, CommandResult::out)
        .containsExactly(2, "");
    assertThat(CommandResult.of("replay", TWO_DC, folder.resolve("absent")).status()).isEqualTo(2);
  }

  private CommandResult replay(String... lines) throws IOException {
    return CommandResult.of(
        "replay",
        TWO_DC,
        Files.writeString(
            folder.resolve("events.jsonl"), String.join("\n", lines).replace('\'', '"')));
  }
}
