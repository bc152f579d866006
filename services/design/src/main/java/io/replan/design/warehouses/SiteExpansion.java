package io.replan.design.warehouses;

import io.replan.core.network.Site;
import java.util.List;

/**
 * The throughput and storage that a site would use if it had no limits.
 *
 * @param storage the space to build; NaN if the site states no inventory turns
 */
public record SiteExpansion(Site site, double throughput, double storage) {
  /** Storage is planned to be four fifths full on average. */
  private static final double HEADROOM = 1.25;

  /** One for each hub and warehouse that is open in a selection. */
  public static List<SiteExpansion> in(
      SiteSelectionResult.Selection lifted, SiteSelectionStudy study) {
    return study.openIn(lifted).stream()
        .map(study.network::site)
        .filter(SiteSelectionStudy::isHubOrWarehouse)
        .map(
            site ->
                new SiteExpansion(
                    site,
                    study.capacities.throughput(site).used(lifted.flows()),
                    study
                        .capacities
                        .storage(site, 1, 1)
                        .map(stock -> HEADROOM * stock.used(lifted.flows()))
                        .orElse(Double.NaN)))
        .toList();
  }

  /** Whether the site's current capacity is too small. */
  public boolean needed() {
    return storage > site.storage() * (1 + 1e-6) || throughput > site.throughput() * (1 + 1e-6);
  }
}
