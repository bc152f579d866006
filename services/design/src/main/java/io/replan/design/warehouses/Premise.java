package io.replan.design.warehouses;

import io.replan.core.network.SiteId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a selection assumes. The three factors multiply the figures in the tables.
 *
 * @param lifted whether hubs and warehouses have unlimited throughput and storage
 * @param count how many of the sites with a fixed cost must be open, or null for any number
 * @param forced sites that must be open (true) or closed (false)
 */
public record Premise(
    double demand,
    double turns,
    double freight,
    boolean lifted,
    @Nullable Integer count,
    Map<SiteId, Boolean> forced) {
  public static final Premise AS_STATED = new Premise(1, 1, 1, false, null, Map.of());

  static Premise scaled(double demand, double turns) {
    return new Premise(demand, turns, 1, false, null, Map.of());
  }

  static Premise freightTimes(double factor) {
    return new Premise(1, 1, factor, false, null, Map.of());
  }

  static Premise unlimited() {
    return new Premise(1, 1, 1, true, null, Map.of());
  }

  static Premise exactly(int sites) {
    return new Premise(1, 1, 1, false, sites, Map.of());
  }

  static Premise forcing(Map<SiteId, Boolean> open) {
    return new Premise(1, 1, 1, false, null, open);
  }
}
