package io.replan.core.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The demand that a plan has to serve: in each period the larger of the forecast and the customer
 * orders, less what was served, plus overdue orders. Periods after the horizon may be asked for
 * too.
 */
public final class OpenDemand {
  private record Reported(
      NavigableMap<LocalDate, Double> forecasts,
      NavigableMap<LocalDate, Double> ordered,
      NavigableMap<LocalDate, Double> served,
      double backlog,
      Map<Period, Double> overdue) {}

  private final Network network;
  private final Horizon horizon;
  private final Set<Position> reportedNow = new HashSet<>();
  private final LocalDate end;
  private final EffectiveLimits limits;
  private final Map<Position, Reported> reported = new HashMap<>();
  private final Map<Position, Map<Period, Double>> consumed = new HashMap<>();

  OpenDemand(
      Network network,
      Snapshot snapshot,
      Horizon horizon,
      EffectiveLimits limits,
      FirmOrders firm) {
    this.network = network;
    this.horizon = horizon;
    end = Objects.requireNonNullElse(network.settings().demand().end(), LocalDate.MAX);
    this.limits = limits;
    Settings settings = network.settings();
    LocalDate first = ForecastConsumption.firstDay(settings, horizon.start());
    for (Snapshot.Demand demand : snapshot.demand()) {
      Market market = requireNonNull(network.market(demand.market()));
      NavigableMap<LocalDate, Double> forecasts =
          new TreeMap<>(market.forecasts().tailMap(first, true));
      forecasts.putAll(byDate(demand.forecasts()));
      if (!within(byDate(demand.forecasts()), Period.NOW).isEmpty()) {
        reportedNow.add(demand.market());
      }
      reported.put(
          demand.market(),
          new Reported(
              forecasts,
              byDate(demand.ordered()),
              byDate(demand.served()),
              demand.backlog(),
              scheduleOverdue(demand, network, firm)));
      if (settings.demand().consumeDays() > 0) {
        consumed.put(demand.market(), consume(market, demand, settings, first));
      }
    }
  }

  /** What is still open of a period's own demand. */
  public double of(Market market, Period t) {
    if (horizon.startOf(t).isAfter(end)) {
      return 0;
    }
    return Math.max(0, Math.max(forecast(market, t), ordered(market, t)) - served(market, t))
        + overdue(market, t);
  }

  /** The overdue customer orders that are to be served in a period. */
  public double overdue(Market market, Period t) {
    Reported known = reported.get(market.position());
    return known == null || known.overdue().isEmpty() ? 0 : known.overdue().getOrDefault(t, 0.0);
  }

  /** A period's forecast, less what the customer orders of other periods consume of it. */
  public double forecast(Market market, Period t) {
    Map<Period, Double> taken = consumed.get(market.position());
    double gross = grossForecast(market, t);
    return taken == null ? gross : Math.max(0, gross - taken.getOrDefault(t, 0.0));
  }

  /** The forecasts in a period, or the market's mean where there are none, with any surge. */
  private double grossForecast(Market market, Period t) {
    Market learnt = requireNonNullElse(network.market(market.position()), market);
    OptionalDouble stated = statedForecast(learnt, t);
    // What is reported for the current period may be its actual demand, which needs no correction.
    double bias = t.isNow() && reportedNow.contains(market.position()) ? 1 : learnt.basis().bias();
    return (stated.isPresent() ? stated.getAsDouble() * bias : learnt.meanOn(horizon.startOf(t)))
        * limits.demandFactor(market.position(), t);
  }

  /** The user's forecast for a period, as it was given. */
  public OptionalDouble statedForecast(Market market, Period t) {
    Reported known = reported.get(market.position());
    Collection<Double> rows = within(known == null ? market.forecasts() : known.forecasts(), t);
    return rows.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(sum(rows));
  }

  /** The customer orders due in a period, served or not. */
  public double ordered(Market market, Period t) {
    Reported known = reported.get(market.position());
    return known == null ? 0 : sum(within(known.ordered(), t));
  }

  public double served(Market market, Period t) {
    Reported known = reported.get(market.position());
    return known == null ? 0 : sum(within(known.served(), t));
  }

  /** What is owed from earlier periods. Always zero where shortages are lost. */
  public double backlog(Market market) {
    Reported known = reported.get(market.position());
    return known == null || !market.backorders() ? 0 : known.backlog();
  }

  /** The most that can be served in a period while the market's own site is disrupted. */
  public double salesLimit(Market market, Period t) {
    double share = limits.salesShare(market.position(), t);
    return share < 1 ? share * of(market, t) : Double.POSITIVE_INFINITY;
  }

  /**
   * An overdue order waits for the first period in which firm supply covers it or a new order could
   * arrive, if it is still open then.
   */
  private Map<Period, Double> scheduleOverdue(
      Snapshot.Demand demand, Network network, FirmOrders firm) {
    List<Snapshot.Amount> overdue = demand.overdue();
    if (overdue == null) {
      return Map.of();
    }
    Position position = demand.market();
    int resupply =
        network.sourcing().routesInto(position).stream()
            .mapToInt(route -> limits.lead(route, Period.NOW))
            .min()
            .orElse(horizon.length());
    Map<Period, Double> byPeriod = new HashMap<>();
    double uncovered = -firm.opening(position) - firm.arriving(position, Period.NOW);
    Period t = Period.NOW;
    for (Snapshot.Amount order : overdue) {
      uncovered += order.quantity();
      while (uncovered > 0 && t.index() < resupply) {
        t = t.plus(1);
        uncovered -= firm.arriving(position, t);
      }
      boolean inTime = horizon.contains(t) && t.index() <= horizon.dueIn(order.date()).index();
      byPeriod.merge(inTime ? t : Period.NOW, order.quantity(), Double::sum);
    }
    return byPeriod;
  }

  private Map<Period, Double> consume(
      Market market, Snapshot.Demand demand, Settings settings, LocalDate first) {
    SortedMap<Integer, Double> excess = new TreeMap<>();
    for (Snapshot.Amount order : demand.ordered()) {
      Period t = horizon.periodOf(order.date());
      if (!order.date().isBefore(settings.start())) {
        excess.put(t.index(), ordered(market, t) - grossForecast(market, t));
      }
    }
    // What was ordered and sold before these days is not known.
    LocalDate known = first.isAfter(settings.start()) ? first : settings.start();
    return ForecastConsumption.of(
        settings,
        excess,
        t ->
            horizon.startOf(t).isBefore(known)
                ? 0
                : grossForecast(market, t) - Math.max(ordered(market, t), served(market, t)));
  }

  private Collection<Double> within(NavigableMap<LocalDate, Double> amounts, Period t) {
    return amounts.isEmpty()
        ? List.of()
        : amounts.subMap(horizon.startOf(t), true, horizon.endOf(t), true).values();
  }

  private static double sum(Collection<Double> amounts) {
    double sum = 0;
    for (double amount : amounts) {
      sum += amount;
    }
    return sum;
  }

  private static NavigableMap<LocalDate, Double> byDate(List<Snapshot.Amount> amounts) {
    NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
    amounts.forEach(amount -> byDate.merge(amount.date(), amount.quantity(), Double::sum));
    return byDate;
  }
}
