package io.replan.core.learning;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.replan.core.network.Estimates;
import io.replan.core.network.Lane;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.core.supply.OrderProgress;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns lead times from departures and receipts. All items of one carrier count together, and a
 * truck counts once.
 */
final class LeadTimeEstimator {
  /** Goods that started on a day, and took this many days longer than their lane states. */
  record Trip(LocalDate start, double stated, double extraDays) {}

  /** The latest trips, oldest first. */
  record Trips(Lane.Carrier carrier, List<Trip> trips) {}

  private static final StateTable<Trips> TRIPS = StateTable.ofHistory("lead-times", Trips.class);
  private static final int MAX_TRIPS = 30;
  private static final int MIN_TRIPS = 5;

  /** The stated spread counts as this many trips. */
  private static final int PRIOR_TRIPS = 4;

  private static final double STANDARD_ERRORS = 3;

  private final Store store;
  private final Network network;
  private final List<Estimates.LeadTime> estimates = new ArrayList<>();
  private final List<Drift> drifts = new ArrayList<>();

  LeadTimeEstimator(Store store, Network network) {
    this.store = store;
    this.network = network;
  }

  /**
   * Records the trip of an order that has come. A purchase's lead time runs from its order's date.
   */
  void observe(OrderProgress.Transit transit, @Nullable Order order, PastDisruptions disruptions) {
    Route route = order == null ? transit.route() : order.route();
    Lane lane = network.lane(route);
    LocalDate ordered =
        order != null && order.released() && !order.external() ? order.depart() : null;
    LocalDate left = transit.left();
    LocalDate start =
        left == null || (ordered != null && network.buys(route) && ordered.isBefore(left))
            ? ordered
            : left;
    if (lane == null
        || start == null
        || transit.arrived().isBefore(start)
        || network.delivers(route)
        || disruptions.any(
            start,
            transit.arrived(),
            each -> each.hits(route) && (each.capacity() < 1 || each.delayDays() != 0))) {
      return;
    }
    double days = (double) ChronoUnit.DAYS.between(start, transit.arrived());
    // The plan allows whole periods, so anything up to their end is on time.
    double allowed =
        (double) network.settings().periods(lane.leadDays()) * network.settings().periodDays();
    var trip =
        new Trip(
            start,
            lane.leadDays(),
            days > allowed ? days - allowed : Math.min(0, days - Math.floor(lane.leadDays())));
    String key = key(lane.carrier());
    Trips known = store.get(TRIPS, key);
    List<Trip> all =
        Stream.concat(
                known == null ? Stream.<Trip>empty() : known.trips().stream(), Stream.of(trip))
            .distinct()
            .sorted(
                Comparator.comparing(Trip::start)
                    .thenComparingDouble(Trip::extraDays)
                    .thenComparingDouble(Trip::stated))
            .toList();
    store.put(
        TRIPS,
        key,
        new Trips(
            lane.carrier(),
            List.copyOf(all.subList(Math.max(0, all.size() - MAX_TRIPS), all.size()))));
  }

  /**
   * Works out the estimates. Trips from before a change of the stated lead time no longer count.
   */
  LeadTimeEstimator estimate() {
    List<Trips> all = store.all(TRIPS);
    Map<Lane.Carrier, List<Lane>> lanes =
        all.isEmpty() ? Map.of() : network.lanes().stream().collect(groupingBy(Lane::carrier));
    for (Trips known : all) {
      List<Lane> own = lanes.getOrDefault(known.carrier(), List.of());
      Set<Double> stated = own.stream().map(Lane::leadDays).collect(toSet());
      List<Trip> trips =
          known.trips().stream().filter(trip -> stated.contains(trip.stated())).toList();
      if (trips.size() >= MIN_TRIPS) {
        estimate(
            known.carrier(), trips, own.stream().mapToDouble(Lane::leadDaysSd).average().orElse(0));
      }
    }
    return this;
  }

  List<Estimates.LeadTime> estimates() {
    return List.copyOf(estimates);
  }

  List<Drift> drifts() {
    return drifts;
  }

  private void estimate(Lane.Carrier carrier, List<Trip> trips, double statedSd) {
    int n = trips.size();
    double[] sorted = trips.stream().mapToDouble(Trip::extraDays).sorted().toArray();
    // The longest trip counts as the second longest, so that one lost truck changes nothing.
    sorted[n - 1] = sorted[n - 2];
    double mean = Arrays.stream(sorted).sum() / n;
    double squares = Arrays.stream(sorted).map(each -> (each - mean) * (each - mean)).sum();
    double sd = Math.sqrt((PRIOR_TRIPS * statedSd * statedSd + squares) / (PRIOR_TRIPS + n - 1));
    long extra =
        Math.abs(mean) > STANDARD_ERRORS * sd / Math.sqrt(n)
            ? (long) Math.copySign(Math.floor(Math.abs(mean) + 0.25), mean)
            : 0;
    boolean otherSpread = Math.abs(sd - statedSd) > Math.max(0.5, statedSd / 2);
    if (extra != 0 || otherSpread) {
      estimates.add(
          new Estimates.LeadTime(
              carrier, (double) extra, otherSpread ? Math.round(sd * 10) / 10.0 : null));
    }
    if (extra != 0) {
      double stated = trips.stream().mapToDouble(Trip::stated).sum() / n;
      String name =
          carrier.from()
              + " to "
              + carrier.to()
              + (carrier.mode().isEmpty() ? "" : " by " + carrier.mode());
      drifts.add(
          new Drift(
              key(carrier),
              name,
              carrier.from(),
              null,
              trips.get(0).start(),
              "The last %d deliveries from %s took %s on average, and the tables say %s. The plan now allows %s. Correct lead_days to end this alert."
                  .formatted(
                      n,
                      name,
                      MessageFormats.days(Math.round((stated + mean) * 10) / 10.0),
                      MessageFormats.days(Math.round(stated * 10) / 10.0),
                      MessageFormats.days(Math.round((stated + extra) * 10) / 10.0))));
    }
  }

  private static String key(Lane.Carrier carrier) {
    return StoreKeys.of(carrier.from(), carrier.to(), carrier.mode());
  }
}
