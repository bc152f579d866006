package io.replan.web.pages;

import io.replan.web.lists.RelativeUrl;
import java.util.List;

/**
 * What surrounds every page.
 *
 * @param network empty while none is published
 * @param user empty where nobody signs in
 * @param stamp changes whenever the page might
 */
public record PageContext(
    String network,
    String currency,
    List<String> networks,
    String user,
    boolean mayPlan,
    boolean demo,
    String stamp,
    RelativeUrl address) {
  /** Where this network's pages are. */
  public String base() {
    return "/networks/" + RelativeUrl.encode(network);
  }

  public String api() {
    return "/api/v1" + base();
  }

  public String stockAt(Object site, Object item) {
    return base()
        + "/stock?site="
        + RelativeUrl.encode(site.toString())
        + "&item="
        + RelativeUrl.encode(item.toString());
  }

  public String orderAt(Object id) {
    return base() + "/order?id=" + RelativeUrl.encode(id.toString());
  }

  /** What the address gives for a parameter. */
  public String asked(String name) {
    return address.query().getOrDefault(name, "");
  }
}
