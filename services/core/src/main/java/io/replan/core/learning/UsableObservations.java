package io.replan.core.learning;

import io.replan.core.learning.DemandObservation.Evidence;
import io.replan.core.network.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Picks the observations that say something about demand. */
final class UsableObservations {
  /**
   * A silence that the network's other periods make less likely than this is an outage of its feed.
   */
  private static final double OUTAGE_PROBABILITY = 0.005;

  /** A sold-out period is compared with the mean of about this many periods before it. */
  private static final int MEMORY = 13;

  private final Set<LocalDate> silent = new HashSet<>();

  /**
   * Finds the periods in which no market reported demand, and the feed is more likely down than
   * demand zero.
   */
  UsableObservations(Collection<List<DemandObservation>> markets) {
    NavigableMap<LocalDate, Boolean> active = new TreeMap<>();
    markets.forEach(
        market ->
            market.forEach(
                each -> active.merge(each.period(), each.demand() > 0, Boolean::logicalOr)));
    long quiet = active.values().stream().filter(heard -> !heard).count();
    List<LocalDate> run = new ArrayList<>();
    boolean begun = false;
    for (var period : active.entrySet()) {
      if (!period.getValue()) {
        run.add(period.getKey());
        continue;
      }
      double usual = (quiet - run.size() + 1.0) / (active.size() - run.size() + 2.0);
      if (!begun || Math.pow(usual, run.size()) < OUTAGE_PROBABILITY) {
        silent.addAll(run);
      }
      begun = true;
      run.clear();
    }
    // The reports on the latest periods may still come.
    silent.addAll(run);
  }

  /**
   * Sales that emptied the shelf are a lower bound. They are kept if they are at least the usual
   * demand, since leaving out every good day would lower the forecast. Where customers order, a
   * period without orders had no demand, whatever the stock.
   */
  List<DemandObservation> of(Market market, List<DemandObservation> all) {
    boolean ordered = all.stream().anyMatch(each -> each.evidence() == Evidence.ORDERS);
    List<DemandObservation> usable = new ArrayList<>();
    double usual = market.mean();
    for (DemandObservation each : all) {
      boolean censored =
          each.evidence() == Evidence.SOLD_OUT
              && (each.demand() == 0 ? !ordered : each.demand() < usual);
      if (!censored && each.evidence() != Evidence.DISRUPTED && !silent.contains(each.period())) {
        usable.add(each);
        usual += (each.demand() - usual) / MEMORY;
      }
    }
    return usable;
  }
}
