package io.replan.web.api;

import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.engine.NetworkView;
import io.replan.web.RevisionLookup;
import java.time.LocalDate;

/**
 * A network's settings, size and latest revision, as the API returns them.
 *
 * @param mode running, paused or retired
 */
public record NetworkJson(
    String name,
    LocalDate start,
    int periodDays,
    String currency,
    int sites,
    int items,
    long revision,
    String mode) {
  static NetworkJson of(NetworkView view) {
    Network network = view.network();
    Settings settings = network.settings();
    return new NetworkJson(
        view.name(),
        settings.start(),
        settings.periodDays(),
        settings.currency(),
        network.sites().size(),
        network.items().size(),
        RevisionLookup.latestNumber(view),
        view.books().operatingMode().keyword());
  }
}
