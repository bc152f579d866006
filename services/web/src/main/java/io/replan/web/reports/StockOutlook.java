package io.replan.web.reports;

import io.replan.core.alerts.Alert;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.engine.NetworkView;
import io.replan.web.SiteAndItemLookup;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The projected stock of an item at a site, period by period.
 *
 * @param max null if the stock has no maximum
 * @param causes the messages of the open alerts about it
 */
public record StockOutlook(
    String site,
    String item,
    String name,
    double opening,
    double min,
    @Nullable Double max,
    List<Step> periods,
    List<String> causes) {
  /**
   * One period.
   *
   * @param firmReceipts goods under way and firm orders
   * @param issued what leaves on lanes or goes into production
   * @param previous the previous plan's closing stock, or null outside that plan's horizon
   */
  public record Step(
      LocalDate start,
      double demand,
      double firmReceipts,
      double plannedReceipts,
      double issued,
      double served,
      double unmet,
      double closing,
      @Nullable Double previous) {
    public double receipts() {
      return firmReceipts + plannedReceipts;
    }
  }

  /** Answers 400 if the network has no such site or item. */
  public static StockOutlook of(
      NetworkView view, ProjectionCache projections, @Nullable String site, @Nullable String item) {
    Network network = view.network();
    Position at =
        new Position(
            SiteAndItemLookup.site(network, "site", site), SiteAndItemLookup.item(network, item));
    StockPoint stock = network.stock(at);
    PlanProjection projection = projections.require(view);
    Optional<PlanProjection> previous = projections.previous(view);
    var problem = projection.problem();
    return new StockOutlook(
        at.site().value(),
        at.item().value(),
        network.item(at.item()).name(),
        problem.firm().opening(at),
        stock == null ? 0 : problem.targets().min(stock),
        stock == null || Double.isInfinite(stock.band().max()) ? null : stock.band().max(),
        problem.horizon().periods().stream().map(t -> step(projection, previous, at, t)).toList(),
        view.books().alerts().stream()
            .filter(
                alert ->
                    at.site().equals(alert.site())
                        && (alert.item() == null || at.item().equals(alert.item())))
            .map(Alert::message)
            .toList());
  }

  private static @Nullable Double closing(PlanProjection projection, Position at, LocalDate day) {
    Horizon horizon = projection.problem().horizon();
    Period t = horizon.periodOf(day);
    return horizon.contains(t) ? projection.stock(at, t) : null;
  }

  private static Step step(
      PlanProjection projection, Optional<PlanProjection> previous, Position at, Period t) {
    var problem = projection.problem();
    Market market = problem.network().market(at);
    return new Step(
        problem.horizon().startOf(t),
        market == null ? 0 : problem.demand().of(market, t),
        problem.firm().arriving(at, t),
        projection.received(at, t),
        projection.issued(at, t) + problem.firm().drawn(at, t) - projection.uncovered(at, t),
        projection.served(at, t),
        projection.unmet(at, t),
        projection.stock(at, t),
        previous.map(earlier -> closing(earlier, at, problem.horizon().startOf(t))).orElse(null));
  }
}
