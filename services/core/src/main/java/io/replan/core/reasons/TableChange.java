package io.replan.core.reasons;

import io.replan.core.network.Market;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.network.StockPoint;
import io.replan.core.network.SupplierTerms;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two versions of the tables.
 *
 * @param route set if it concerns the orders on a route
 * @param binding whether it changes what can be ordered there, and not only its cost
 * @param demand the rise in demand, by date
 */
public record TableChange(
    Position position,
    @Nullable Route route,
    boolean binding,
    List<Snapshot.Amount> demand,
    String text) {

  /** The differences that can move orders, from a day on. */
  public static List<TableChange> between(Network former, Network network, LocalDate today) {
    List<TableChange> changes = new ArrayList<>();
    Stream.concat(former.routes().stream(), network.routes().stream())
        .distinct()
        .forEach(route -> ofRoute(route, former, network).ifPresent(changes::add));
    for (Market market : network.markets()) {
      Market was = former.market(market.position());
      if (!market.equals(was)) {
        changes.add(ofMarket(was, market, network, today));
      }
    }
    former.markets().stream()
        .filter(market -> network.market(market.position()) == null)
        .forEach(
            market ->
                changes.add(
                    at(market.position(), "The tables no longer sell " + market.position())));
    for (StockPoint stock : network.stocks()) {
      StockPoint was = former.stock(stock.position());
      if (was == null
          || was.holdingCost() != stock.holdingCost()
          || !was.band().equals(stock.band())
          || !Objects.equals(was.serviceLevel(), stock.serviceLevel())) {
        changes.add(at(stock.position(), "The stock rules for " + stock.position() + " changed"));
      }
    }
    return changes;
  }

  private static Optional<TableChange> ofRoute(Route route, Network former, Network network) {
    if (!former.has(route) || !network.has(route)) {
      return on(
          route,
          true,
          "The tables " + (network.has(route) ? "now have " : "no longer have ") + route);
    }
    SupplierTerms was = former.supply(route.origin());
    SupplierTerms is = network.supply(route.origin());
    if (former.leadDays(route) != network.leadDays(route)) {
      return on(
          route,
          true,
          "The lead time for %s is now %s"
              .formatted(route, MessageFormats.days(network.leadDays(route))));
    }
    if (!LotSize.of(route, former).equals(LotSize.of(route, network))
        || !former.closuresOf(route.from()).equals(network.closuresOf(route.from()))
        || !former.inputsOf(route).equals(network.inputsOf(route))) {
      return on(route, true, "The terms for " + route + " changed");
    }
    if (was != null && is != null && was.unitCost() != is.unitCost()) {
      return on(
          route,
          false,
          "%s now charges %s for %s in place of %s"
              .formatted(
                  route.from(),
                  MessageFormats.quantity(is.unitCost()),
                  route.item(),
                  MessageFormats.quantity(was.unitCost())));
    }
    boolean same =
        Objects.equals(was, is)
            && Objects.equals(former.lane(route), network.lane(route))
            && (!route.makes()
                || Objects.equals(former.recipe(route.origin()), network.recipe(route.origin())))
            && former.site(route.from()).equals(network.site(route.from()));
    return same
        ? Optional.empty()
        : on(route, false, "The costs or capacity for " + route + " changed");
  }

  private static TableChange ofMarket(
      @Nullable Market was, Market market, Network network, LocalDate today) {
    Settings settings = network.settings();
    var horizon =
        new Horizon(
            settings.periodStart(today),
            settings.periodDays(),
            network.horizon() + 2 * network.sourcing().longestPath());
    List<Snapshot.Amount> more = new ArrayList<>();
    for (Period t : horizon.periods()) {
      double rise = forecast(market, horizon, t) - (was == null ? 0 : forecast(was, horizon, t));
      if (Math.abs(rise) > 1e-6) {
        more.add(new Snapshot.Amount(horizon.startOf(t), rise));
      }
    }
    Position position = market.position();
    return more.isEmpty()
        ? at(position, "The market for " + position + " changed in the tables")
        : new TableChange(
            position,
            null,
            false,
            more,
            "The forecast for %s is %s from %s"
                .formatted(
                    position,
                    more.get(0).quantity() > 0 ? "higher" : "lower",
                    MessageFormats.day(more.get(0).date())));
  }

  private static double forecast(Market market, Horizon horizon, Period t) {
    Collection<Double> rows =
        market.forecasts().subMap(horizon.startOf(t), true, horizon.endOf(t), true).values();
    return rows.isEmpty() ? market.mean() : rows.stream().mapToDouble(Double::doubleValue).sum();
  }

  private static Optional<TableChange> on(Route route, boolean binding, String text) {
    return Optional.of(new TableChange(route.origin(), route, binding, List.of(), text));
  }

  private static TableChange at(Position position, String text) {
    return new TableChange(position, null, false, List.of(), text);
  }
}
