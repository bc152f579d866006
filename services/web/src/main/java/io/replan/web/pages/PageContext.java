package io.replan.web.pages;

import io.replan.core.events.OperatingMode;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.web.lists.RelativeUrl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data that every page's template needs: the network, the user and the links.
 *
 * @param network empty while none is published
 * @param masterData null while none is published
 * @param user empty if authentication is disabled
 * @param version changes whenever the page's content may have changed
 */
public record PageContext(
    String network,
    @Nullable Network masterData,
    OperatingMode mode,
    List<String> networks,
    String user,
    boolean mayPlan,
    boolean demo,
    String version,
    RelativeUrl url) {
  public String currency() {
    return masterData == null ? "" : masterData.settings().currency();
  }

  public boolean paused() {
    return mode == OperatingMode.PAUSED;
  }

  public boolean retired() {
    return mode == OperatingMode.RETIRED;
  }

  /**
   * Whether there is a stock page to link to. An open order outlives its site, its item and the
   * plan.
   */
  public boolean hasStockPage(SiteId site, ItemId item) {
    return masterData != null && !retired() && masterData.has(site) && masterData.has(item);
  }

  /** The path of this network's pages. */
  public String base() {
    return "/networks/" + RelativeUrl.encode(network);
  }

  public String api() {
    return "/api/v1" + base();
  }

  public String stockUrl(Object site, Object item) {
    return base()
        + "/stock?site="
        + RelativeUrl.encode(site.toString())
        + "&item="
        + RelativeUrl.encode(item.toString());
  }

  public String orderUrl(Object id) {
    return base() + "/order?id=" + RelativeUrl.encode(id.toString());
  }

  /** A query parameter of the current request, or an empty string. */
  public String parameter(String name) {
    return url.query().getOrDefault(name, "");
  }
}
