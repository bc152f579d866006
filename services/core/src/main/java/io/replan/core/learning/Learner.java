package io.replan.core.learning;

import io.replan.core.events.OrderId;
import io.replan.core.network.Estimates;
import io.replan.core.network.ForecastMode;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.core.orders.OrderBook;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.status.NetworkState;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.SupplyStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a network's estimates of demand and lead times up to date. They change with each new
 * period, new tables, and late reports on past periods.
 */
public final class Learner {
  /**
   * What was last learnt.
   *
   * @param period the current period at that time
   * @param stale whether the tables have changed since
   */
  record Learnt(LocalDate period, boolean stale, Estimates estimates, List<Drift> drifts) {}

  private static final StateTable<Learnt> LEARNT = StateTable.ofHistory("learnt", Learnt.class);

  /**
   * The forecast reaches this far beyond the horizon and twice the supply path, which covers the
   * tail.
   */
  private static final int EXTRA_PERIODS = 8;

  private final Store store;
  private final Network network;
  private final NetworkState state;
  private final DemandJournal journal;

  public Learner(Store store, Network network, NetworkState state) {
    this.store = store;
    this.network = network;
    this.state = state;
    journal = new DemandJournal(store, network.settings());
  }

  /** Null if the tables' figures all stand. */
  public @Nullable Estimates estimates() {
    Learnt learnt = store.get(LEARNT, "");
    return learnt == null
            || (learnt.estimates().markets().isEmpty() && learnt.estimates().lanes().isEmpty())
        ? null
        : learnt.estimates();
  }

  public List<Drift> drifts() {
    Learnt learnt = store.get(LEARNT, "");
    return learnt == null ? List.of() : learnt.drifts();
  }

  /** Call it when the tables change. */
  public void invalidate() {
    Learnt known = store.get(LEARNT, "");
    if (known != null) {
      store.put(
          LEARNT,
          "",
          new Learnt(known.period(), true, new Estimates(List.of(), List.of()), List.of()));
    }
  }

  /** Learns from the events so far. Call it before the ledgers drop what has expired. */
  public void learn(Instant now, int horizon) {
    Settings settings = network.settings();
    LocalDate today = Collections.max(List.of(settings.dayOf(now), settings.start()));
    LocalDate current = settings.periodStart(today);
    Learnt known = store.get(LEARNT, "");
    var disruptions = new PastDisruptions(store, state.disruptions().uncleared(), today);
    var leadTimes = new LeadTimeEstimator(store, network);
    state.supply().settle(now);
    SupplyStatus supply = state.supply().status();
    var book = new OrderBook(store);
    for (OrderId id :
        settings.demand().forecast() == ForecastMode.FIXED
            ? List.<OrderId>of()
            : supply.changed()) {
      OrderProgress.Transit transit = supply.progress(id).transit();
      if (transit != null) {
        leadTimes.observe(transit, book.find(id), disruptions);
      }
    }
    boolean changed =
        new DemandObserver(network, state, journal)
            .observe(known == null ? settings.start() : known.period(), current, disruptions);
    if (changed || known == null || known.stale() || !known.period().equals(current)) {
      journal.removeExpired(today);
      var demand =
          new DemandEstimator(
              network,
              journal.all(),
              current,
              horizon + 2 * network.sourcing().longestPath() + EXTRA_PERIODS);
      boolean fixed = settings.demand().forecast() == ForecastMode.FIXED;
      LeadTimeEstimator lanes = fixed ? leadTimes : leadTimes.estimate();
      store.put(
          LEARNT,
          "",
          new Learnt(
              current,
              false,
              new Estimates(demand.estimates(), lanes.estimates()),
              Stream.concat(demand.drifts().stream(), lanes.drifts().stream()).toList()));
    }
  }

  /** Keeps the user's forecasts for the next period, to compare them with its demand later. */
  public void noteForecasts(Problem problem) {
    var next = new Period(1);
    List<LocalDate> period = List.of(problem.horizon().startOf(next));
    for (Market market : network.markets()) {
      OptionalDouble forecast = problem.demand().statedForecast(market, next);
      if (forecast.isPresent() && market.basis().mode() != ForecastMode.FIXED) {
        journal.update(
            market.position(),
            period,
            known ->
                new DemandObservation(
                    known.period(),
                    known.days(),
                    known.demand(),
                    known.evidence(),
                    forecast.getAsDouble()));
      }
    }
  }
}
