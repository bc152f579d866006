package io.replan.web.pages;

import io.replan.web.lists.RelativeUrl;
import java.util.List;

/**
 * The data that every page's template needs: the network, the user and the links.
 *
 * @param network empty while none is published
 * @param user empty if authentication is disabled
 * @param version changes whenever the page's content may have changed
 */
public record PageContext(
    String network,
    String currency,
    List<String> networks,
    String user,
    boolean mayPlan,
    boolean demo,
    String version,
    RelativeUrl url) {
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
