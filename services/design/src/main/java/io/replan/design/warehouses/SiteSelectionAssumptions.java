package io.replan.design.warehouses;

import io.replan.core.network.SiteId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The assumptions of one site selection. The three factors multiply the values in the tables.
 *
 * @param lifted whether hubs and warehouses have unlimited throughput and storage
 * @param count how many of the sites with a fixed cost must be open, or null for any number
 * @param forced sites that must be open (true) or closed (false)
 */
public record SiteSelectionAssumptions(
    double demand,
    double turns,
    double freight,
    boolean lifted,
    @Nullable Integer count,
    Map<SiteId, Boolean> forced) {
  static final SiteSelectionAssumptions AS_STATED =
      new SiteSelectionAssumptions(1, 1, 1, false, null, Map.of());

  static SiteSelectionAssumptions scaled(double demand, double turns) {
    return new SiteSelectionAssumptions(demand, turns, 1, false, null, Map.of());
  }

  static SiteSelectionAssumptions freightTimes(double factor) {
    return new SiteSelectionAssumptions(1, 1, factor, false, null, Map.of());
  }

  static SiteSelectionAssumptions unlimited() {
    return new SiteSelectionAssumptions(1, 1, 1, true, null, Map.of());
  }

  static SiteSelectionAssumptions exactly(int sites) {
    return new SiteSelectionAssumptions(1, 1, 1, false, sites, Map.of());
  }

  static SiteSelectionAssumptions forcing(Map<SiteId, Boolean> open) {
    return new SiteSelectionAssumptions(1, 1, 1, false, null, open);
  }
}
