package io.replan.planner.pages;

import io.replan.planner.lists.Address;
import java.util.List;

/**
 * What surrounds every page.
 *
 * @param network empty while none is published
 * @param user empty where nobody signs in
 * @param stamp changes whenever the page might
 */
public record Frame(
    String network,
    String currency,
    List<String> networks,
    String user,
    boolean mayPlan,
    boolean demo,
    String stamp,
    Address address) {
  /** Where this network's pages are. */
  public String base() {
    return "/networks/" + Address.encode(network);
  }

  public String api() {
    return "/api/v1" + base();
  }

  public String stockAt(Object site, Object item) {
    return base()
        + "/stock?site="
        + Address.encode(site.toString())
        + "&item="
        + Address.encode(item.toString());
  }

  public String orderAt(Object id) {
    return base() + "/order?id=" + Address.encode(id.toString());
  }

  /** What the address gives for a parameter. */
  public String asked(String name) {
    return address.query().getOrDefault(name, "");
  }
}
