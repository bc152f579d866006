package io.replan.core.learning;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import io.replan.core.learning.DemandObservation.Evidence;
import io.replan.core.network.DemandBasis;
import io.replan.core.network.Estimates;
import io.replan.core.network.ForecastMode;
import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.store.StoreKeys;
import io.replan.forecast.DemandForecast;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.Forecaster;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each market whether its stated demand stands, or Replan's own forecast takes its
 * place.
 */
final class DemandEstimator {
  /** The error of the user's forecasts is measured over this many periods at least, and at most. */
  private static final int MIN_ERRORS = 8;

  private static final int MAX_ERRORS = 56;

  private final Network network;
  private final Settings settings;
  private final LocalDate current;
  private final List<Estimates.Demand> estimates = new ArrayList<>();
  private final List<Drift> drifts = new ArrayList<>();

  DemandEstimator(
      Network network,
      Map<Position, List<DemandObservation>> journal,
      LocalDate current,
      int periods) {
    this.network = network;
    this.current = current;
    settings = network.settings();
    var usable = new UsableObservations(journal.values());
    List<Market> markets =
        network.markets().stream()
            .filter(market -> market.basis().mode() != ForecastMode.FIXED)
            .toList();
    List<List<DemandObservation>> live =
        markets.stream()
            .map(market -> usable.of(market, journal.getOrDefault(market.position(), List.of())))
            .toList();
    List<DemandSeries> series =
        IntStream.range(0, markets.size())
            .mapToObj(
                i ->
                    SeriesMerge.of(
                        markets.get(i).basis().history(),
                        live.get(i),
                        current,
                        settings.periodDays()))
            .toList();
    // All series are fitted together, since they share patterns, but only if one forecast is used.
    List<DemandForecast> forecasts = new ArrayList<>();
    for (int i = 0; i < markets.size(); i++) {
      int index = i;
      estimate(
          markets.get(i),
          live.get(i),
          () -> {
            if (forecasts.isEmpty()) {
              forecasts.addAll(
                  Forecaster.forecast(series, current, settings.periodDays(), periods));
            }
            return forecasts.get(index);
          });
    }
  }

  List<Estimates.Demand> estimates() {
    return List.copyOf(estimates);
  }

  List<Drift> drifts() {
    return drifts;
  }

  private void estimate(Market market, List<DemandObservation> live, Supplier<DemandForecast> own) {
    DemandBasis basis = market.basis();
    Map<Boolean, List<DemandObservation>> byForecast =
        live.stream().collect(partitioningBy(each -> each.forecast() != null));
    List<DemandObservation> forecast = byForecast.getOrDefault(true, List.of());
    List<DemandObservation> plain = byForecast.getOrDefault(false, List.of());
    double bias = bias(market, forecast);
    DemandForecast used = null;
    if (isMadeToOrder(market, live)) {
      return;
    } else if (basis.meanStated()) {
      used = inPlaceOfMean(market, plain, own);
    } else if (basis.history().size() > 0 || (market.forecasts().isEmpty() && forecast.isEmpty())) {
      used = own.get().observations() > 0 ? own.get() : null;
    }
    double mean = used == null ? market.mean() : used.level();
    double sd = used == null || (basis.sdStated() && !basis.meanStated()) ? market.sd() : used.sd();
    if (!basis.sdStated() && forecast.size() >= MIN_ERRORS) {
      sd = measuredError(forecast, bias, mean).orElse(sd);
    }
    if (used != null || bias != 1 || sd != market.sd()) {
      List<Double> means =
          used == null ? List.of() : used.means().stream().map(DemandEstimator::round).toList();
      estimates.add(
          new Estimates.Demand(
              market.position(),
              round(mean),
              round(sd),
              used == null ? 0 : round(used.levelError()),
              current,
              means.stream().allMatch(each -> each == round(mean)) ? List.of() : means,
              round(bias)));
    }
  }

  /** Nothing says that such a market needs stock before its customers order. */
  private static boolean isMadeToOrder(Market market, List<DemandObservation> live) {
    return market.mean() == 0
        && market.basis().history().size() == 0
        && live.stream()
            .allMatch(
                each ->
                    each.forecast() == null
                        && (each.demand() == 0 || each.evidence() == Evidence.ORDERS));
  }

  private @Nullable DemandForecast inPlaceOfMean(
      Market market, List<DemandObservation> live, Supplier<DemandForecast> own) {
    Departure departure =
        Departure.in(
                live,
                each -> market.mean() * each.days() / settings.periodDays(),
                market,
                unit(market))
            .orElse(null);
    if (departure == null) {
      return null;
    }
    DemandForecast forecast = own.get();
    // An old departure that is over leaves the stated mean as good as any.
    if (forecast.observations() == 0
        || Math.abs(forecast.level() - market.mean())
            < Departure.MATERIAL_SHARE / 2 * market.mean()) {
      return null;
    }
    drift(
        market,
        departure,
        "its mean is",
        "The plan now uses its own forecast of %s. Correct the mean, or set forecast to fixed to keep it."
            .formatted(MessageFormats.quantity(forecast.level())));
    return forecast;
  }

  private double bias(Market market, List<DemandObservation> forecast) {
    Departure departure =
        Departure.in(forecast, each -> requireNonNull(each.forecast()), market, unit(market))
            .orElse(null);
    if (departure == null) {
      return 1;
    }
    boolean corrects = market.basis().mode() == ForecastMode.ADAPTIVE && departure.stated() > 0;
    drift(
        market,
        departure,
        "the forecasts were",
        corrects
            ? "The plan corrects them by as much."
            : "The plan still uses them. Correct them, or set forecast to adaptive.");
    return corrects ? departure.observed() / departure.stated() : 1;
  }

  /**
   * The root mean square error of the user's forecasts, scaled to the mean as {@link Market#sdAt}
   * expects.
   */
  private static OptionalDouble measuredError(
      List<DemandObservation> all, double bias, double mean) {
    List<DemandObservation> last = all.subList(Math.max(0, all.size() - MAX_ERRORS), all.size());
    double expected =
        bias
            * last.stream().mapToDouble(each -> requireNonNull(each.forecast())).sum()
            / last.size();
    double squares =
        last.stream()
            .mapToDouble(
                each -> Math.pow(each.demand() - bias * requireNonNull(each.forecast()), 2))
            .sum();
    return expected == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(squares / last.size()) * (mean > 0 ? mean / expected : 1));
  }

  private void drift(Market market, Departure departure, String stated, String effect) {
    Position position = market.position();
    drifts.add(
        new Drift(
            StoreKeys.of(position),
            position.toString(),
            position.site(),
            position.item(),
            departure.since(),
            "Demand for %s has been %s a period since %s, and %s %s. %s"
                .formatted(
                    position,
                    MessageFormats.quantity(departure.observed()),
                    MessageFormats.day(departure.since()),
                    stated,
                    MessageFormats.quantity(departure.stated()),
                    effect)));
  }

  private double unit(Market market) {
    return network.item(market.position().item()).unit();
  }

  private static double round(double value) {
    return Math.round(value * 1e4) / 1e4;
  }
}
