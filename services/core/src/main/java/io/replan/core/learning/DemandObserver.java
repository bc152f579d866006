package io.replan.core.learning;

import io.replan.core.learning.DemandObservation.Evidence;
import io.replan.core.network.ForecastMode;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.status.DemandLedger;
import io.replan.core.status.NetworkState;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Copies the demand of recent periods from the ledgers to the journal. It does so again for as long
 * as late events can change it.
 */
final class DemandObserver {
  /** Within the time for which the ledgers keep every sale. */
  private static final int REVISED_DAYS = 28;

  private final Network network;
  private final Settings settings;
  private final NetworkState state;
  private final DemandJournal journal;

  DemandObserver(Network network, NetworkState state, DemandJournal journal) {
    this.network = network;
    this.state = state;
    this.journal = journal;
    settings = network.settings();
  }

  /**
   * Observes the periods before the current one, and returns whether anything is new.
   *
   * @param unseen the first period that has not been observed. A market that is new has no earlier
   *     ones
   */
  boolean observe(LocalDate unseen, LocalDate current, PastDisruptions disruptions) {
    LocalDate oldest =
        Collections.max(
            List.of(settings.start(), settings.periodStart(current.minusDays(REVISED_DAYS))));
    if (!oldest.isBefore(current)) {
      return false;
    }
    List<LocalDate> periods =
        oldest.datesUntil(current, Period.ofDays(settings.periodDays())).toList();
    BiFunction<Position, LocalDate, DemandLedger.PeriodDemand> reported =
        state.demand().byPeriod(network);
    boolean changed = false;
    for (Market market : network.markets()) {
      if (market.basis().mode() != ForecastMode.FIXED) {
        changed |=
            journal.update(
                market.position(),
                periods,
                known ->
                    known.evidence() == Evidence.NONE && known.period().isBefore(unseen)
                        ? known
                        : revised(
                            known,
                            market,
                            reported.apply(market.position(), known.period()),
                            disruptions,
                            unseen.isBefore(current)));
      }
    }
    return changed;
  }

  private DemandObservation revised(
      DemandObservation known,
      Market market,
      DemandLedger.PeriodDemand reported,
      PastDisruptions disruptions,
      boolean newPeriod) {
    double demand = Math.max(reported.ordered(), reported.sold());
    // Reading past stock is slow, so late reports on stock alone wait for the next period.
    if (!newPeriod && known.evidence() != Evidence.NONE && known.demand() == demand) {
      return known;
    }
    LocalDate last = settings.periodEnd(known.period());
    Evidence evidence;
    if (disruptions.any(
        known.period(),
        last,
        each ->
            each.hits(market.position()) && (each.demandFactor() != 1 || each.capacity() < 1))) {
      evidence = Evidence.DISRUPTED;
    } else if (reported.ordered() > 0 && reported.ordered() >= reported.sold()) {
      evidence = Evidence.ORDERS;
    } else {
      evidence =
          soldOut(known, market.position(), settings.startOf(last.plusDays(1)).minusMillis(1))
              ? Evidence.SOLD_OUT
              : Evidence.SALES;
    }
    return new DemandObservation(known.period(), known.days(), demand, evidence, known.forecast());
  }

  /**
   * Whether the stocks that serve a market were all empty at a time. A later count hides that, so
   * the first finding then stands.
   */
  private boolean soldOut(DemandObservation known, Position market, Instant time) {
    List<Position> shelves =
        network.stock(market) != null
            ? List.of(market)
            : network.lanesInto(market).stream().map(lane -> lane.route().origin()).toList();
    if (shelves.isEmpty() || shelves.stream().anyMatch(shelf -> network.stock(shelf) == null)) {
      return false;
    }
    if (known.evidence() != Evidence.NONE
        && shelves.stream().anyMatch(shelf -> state.stock().countedAfter(shelf, time))) {
      return known.evidence() == Evidence.SOLD_OUT;
    }
    return shelves.stream()
        .allMatch(
            shelf ->
                state.stock().quantityAt(shelf, time) < network.item(market.item()).unit() / 2);
  }
}
