package io.replan.cli.serve;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.replan.cli.ReplanProcess.PATIENCE;
import static io.replan.cli.serve.ShopNetwork.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.replan.cli.ReplanProcess;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import io.replan.tables.NetworkReader;
import io.replan.tables.SpreadsheetWriter;
import io.replan.tables.Table;
import io.replan.tables.files.Export;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A planner at work, in a real browser. */
@ExtendWith(SharedServiceExtension.class)
class BrowserIT {
  @AutoClose private static ChromiumBrowser chromium;

  private final AuthenticatedShopService shop;
  private final ReplanProcess replan;
  @AutoClose private Page page;

  BrowserIT(AuthenticatedShopService shop) {
    this.shop = shop;
    this.replan = shop.replan;
  }

  @BeforeAll
  static void startChromium() {
    chromium = ChromiumBrowser.start();
  }

  @Test
  void aDisruptionAppearsWithoutAReloadAndIsCleared() {
    open("");
    page.evaluate("window.neverReloaded = true");
    assertThat(page.locator("#board")).not().containsText("Backup");

    replan.post(API + "/disruptions", "{\"disruption\":\"flood\",\"site\":\"Backup\"}");

    assertThat(page.locator("#board")).containsText("Backup");
    assertThat(page.evaluate("window.neverReloaded")).isEqualTo(true);

    page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Data")).click();
    press("Clear flood");
    assertThat(page.locator("#disruptions")).containsText("Nothing is disrupted");
    settle();
  }

  @Test
  void anApprovalByKeyboardArrivesOnTheTopicWithItsAuthor() {
    open("/orders?status=awaiting-approval");
    String id = page.locator("[name=orders]").first().getAttribute("value");

    type("Tab", "Enter");
    for (int stop = 0; stop < 20 && page.locator("[data-all]:focus").count() == 0; stop++) {
      type("Tab");
    }
    type("ArrowDown", "Space", "Enter");
    assertThat(page.locator(":focus")).hasText("Approve");
    assertThat(page.locator("#notice")).isEmpty();
    type("Enter");

    assertThat(page.locator("#notice")).containsText("You approved " + id);
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThat(shop.client.purchaseOrders())
                    .filteredOn(order -> order.getId().equals(id) && order.getDecision() != null)
                    .extracting(OrderMessage::getDecision)
                    .anyMatch(
                        decision ->
                            decision.getVerdict().equals("approved")
                                && decision.getBy().equals("pat")));
  }

  @Test
  void aWhatIfShowsItsCostAndLeavesTheTopicsUntouched() {
    settle();
    List<Integer> before = messagesOnEachTopic();
    open("/what-if");

    page.locator("[name=site]").first().selectOption("Mill");
    press("Lose the site");

    assertThat(page.locator("#answer tr").nth(1)).containsText("Money at risk");
    assertThat(page.locator("#answer tr").nth(2)).containsText("−");
    assertThat(page.locator("#answer")).containsText("Backup → Depot");
    assertThat(messagesOnEachTopic()).isEqualTo(before);
  }

  @Test
  void aBadWorkbookShowsItsCellAndAGoodOneIsPublished() {
    open("/data");

    check(workbookWithLaneTo("Depott"));
    assertThat(page.locator("#review td"))
        .containsText(new String[] {"Problem", "lanes", "3", "to", "Did you mean \"Depot\""});
    assertThat(page.locator("#review button")).hasCount(0);

    check(workbookWithLaneTo("Depot"));
    assertThat(page.locator("#review")).containsText("unit_cost 1 → 1.5");
    press("Publish");
    assertThat(page.locator("#notice")).containsText("Published");
    settle();
    check(workbookWithLaneTo("Depot"));
    assertThat(page.locator("#review")).containsText("The same as what is in force");
  }

  @Test
  void aPlannerSignsInWithTheProviderAndStaysSignedIn() {
    URI wanted = replan.address().resolve(AuthenticatedShopService.PAGES + "/revisions?limit=3");
    page = chromium.open(wanted, Map.of());

    assertThat(page).hasURL(wanted.toString());
    assertThat(page.locator(".connection")).containsText("kim");

    await().atMost(PATIENCE).until(() -> shop.issuer.renewals.get() > 0);
    press("Replan now");
    assertThat(page.locator("#board")).containsText("kim");
  }

  private void open(String path) {
    page =
        chromium.open(
            replan.address().resolve(AuthenticatedShopService.PAGES + path),
            AuthenticatedShopService.PAT);
  }

  private void type(String... keys) {
    Arrays.stream(keys).forEach(page.keyboard()::press);
  }

  private void press(String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true))
        .click();
  }

  private void check(Path workbook) {
    page.locator("[type=file]").setInputFiles(workbook);
    press("Check");
  }

  /** Waits for a revision that was asked for after everything so far. */
  private void settle() {
    long before = ShopNetwork.revision(replan);

    replan.post(
        API + "/events", ShopNetwork.event(Instant.now(), "replan.requested", "'by':'pat'"));
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                replan.get(API + "/revisions").findParents("revision").stream()
                    .anyMatch(
                        revision ->
                            revision.get("revision").asLong() > before
                                && revision.toString().contains("pat asked for a revision")));
  }

  private List<Integer> messagesOnEachTopic() {
    return Arrays.stream(Topic.values()).map(shop.client::count).toList();
  }

  private Path workbookWithLaneTo(String site) {
    Map<String, Table> tables =
        new HashMap<>(NetworkReader.read(shop.folder.resolve("shop")).tables().byName());
    tables.put(
        "lanes",
        new Table(
            List.of("from", "to", "lead_days", "unit_cost"),
            List.of(List.of("Mill", "Depot", "2", "1"), List.of("Backup", site, "2", "1.5"))));
    Path file = shop.folder.resolve(site + ".xlsx");
    SpreadsheetWriter.write(
        tables.entrySet().stream()
            .map(
                table ->
                    new Export(
                        table.getKey(),
                        table.getValue().header(),
                        table.getValue().rows(),
                        Set.of(),
                        Map.of()))
            .toList(),
        file);
    return file;
  }
}
