package io.replan.web.pages;

import static java.util.Comparator.comparing;

import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import java.time.LocalDate;
import java.util.List;

/** The options for the drop-down lists of the dashboard's forms. */
public record FormOptions(
    List<String> sites,
    List<String> markets,
    List<SitePair> lanes,
    List<String> items,
    LocalDate today) {
  /** Two sites with a lane between them. */
  public record SitePair(String from, String to) {}

  static FormOptions of(NetworkView view) {
    Network network = view.network();
    return new FormOptions(
        network.sites().stream()
            .sorted(comparing(Site::kind))
            .map(site -> site.id().value())
            .toList(),
        network.markets().stream()
            .map(market -> market.position().site().value())
            .distinct()
            .toList(),
        network.lanes().stream()
            .map(lane -> new SitePair(lane.route().from().value(), lane.route().to().value()))
            .distinct()
            .toList(),
        network.items().stream().map(item -> item.id().value()).toList(),
        NetworkLookup.today(view));
  }
}
