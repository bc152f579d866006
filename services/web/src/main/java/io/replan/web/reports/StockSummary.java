package io.replan.web.reports;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Snapshot;
import io.replan.engine.NetworkView;
import io.replan.web.lists.TextSearch;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One row of the stock list: an item at a site.
 *
 * @param lowest the lowest closing stock in the plan
 * @param shortFrom the first period with unmet demand, or null
 * @param lowFrom the first period below the minimum, or null
 */
@Schema(name = "StockLine")
public record StockSummary(
    String site,
    String item,
    String name,
    double onHand,
    double min,
    double lowest,
    @Nullable LocalDate shortFrom,
    @Nullable LocalDate lowFrom) {
  private static final double QUANTITY_TOLERANCE = 1e-6;
  private static final Comparator<LocalDate> SOONEST =
      Comparator.nullsLast(Comparator.naturalOrder());

  /** The stocks and markets that match, those that run short soonest first. */
  public static List<StockSummary> of(
      NetworkView view, PlanProjection projection, TextSearch search) {
    Network network = view.network();
    Map<Position, Double> onHand =
        view.books().stocks().stream()
            .collect(toMap(Snapshot.OnHand::position, Snapshot.OnHand::quantity));
    return Stream.concat(
            network.stocks().stream().map(StockPoint::position),
            network.markets().stream().map(Market::position))
        .distinct()
        .filter(
            at ->
                search.matches(
                    at.site().value(), at.item().value(), network.item(at.item()).name()))
        .map(at -> of(at, onHand.getOrDefault(at, 0.0), projection))
        .sorted(
            comparing(StockSummary::shortFrom, SOONEST)
                .thenComparing(StockSummary::lowFrom, SOONEST))
        .toList();
  }

  private static StockSummary of(Position at, double onHand, PlanProjection projection) {
    Network network = projection.problem().network();
    Horizon horizon = projection.problem().horizon();
    StockPoint stock = network.stock(at);
    double min = stock == null ? 0 : projection.problem().targets().min(stock);
    return new StockSummary(
        at.site().value(),
        at.item().value(),
        network.item(at.item()).name(),
        onHand,
        min,
        horizon.periods().stream().mapToDouble(t -> projection.stock(at, t)).min().orElse(0),
        first(horizon, t -> projection.unmet(at, t) > QUANTITY_TOLERANCE),
        first(horizon, t -> projection.stock(at, t) < min - QUANTITY_TOLERANCE));
  }

  private static @Nullable LocalDate first(Horizon horizon, Predicate<Period> holds) {
    return horizon.periods().stream().filter(holds).findFirst().map(horizon::startOf).orElse(null);
  }
}
