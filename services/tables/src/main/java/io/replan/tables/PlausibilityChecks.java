package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;
import static java.util.Objects.requireNonNull;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.tables.files.TableLimits;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Warns about input that is valid but probably a mistake, such as an unreachable market, a short
 * horizon or a wrong unit.
 */
final class PlausibilityChecks {
  private static final double DAYS_PER_YEAR = 365;
  private static final double MAX_YEARLY_HOLDING_TO_VALUE = 10;
  private static final double MAX_MULTIPLE_OF_MEAN = 20;

  private final Network network;
  private final RegularSourcing sourcing;
  private final Map<ItemId, Double> prices = new HashMap<>();

  private PlausibilityChecks(Network network) {
    this.network = network;
    this.sourcing = network.sourcing();
    network
        .markets()
        .forEach(market -> prices.merge(market.position().item(), market.price(), Math::max));
  }

  /** The tables must have no problem, and the network must have come from them. */
  static void check(CanonicalTables tables, Network network) {
    var checks = new PlausibilityChecks(network);
    checks.horizon(tables.setting("horizon"));
    tables.rows(TableDefinition.MARKETS).forEach(checks::market);
    checks.forecastsThatStop(tables.rows(TableDefinition.MARKETS));
    tables.rows(TableDefinition.STOCKS).forEach(checks::stock);
    tables.rows(TableDefinition.SUPPLIES).forEach(checks::supply);
    tables.rows(TableDefinition.RECIPES).forEach(checks::recipe);
    tables.rows(TableDefinition.LANES).forEach(checks::lane);
  }

  private void horizon(CanonicalRow row) {
    int path = sourcing.longestPath();
    if (network.horizon() > TableLimits.MAX_HORIZON) {
      row.problem(
          "value",
          "the longest supply path takes %d periods, and a plan may have at most %d. Set horizon, or a longer period_days."
              .formatted(path, TableLimits.MAX_HORIZON));
    } else if (network.horizon() <= path) {
      row.warning(
          "value",
          "a horizon of %d periods ends before the longest supply path of %d delivers. Raise it, or leave it blank."
              .formatted(network.horizon(), path));
    }
  }

  /** Warns once, at the first market whose demand ends with its forecasts within two horizons. */
  private void forecastsThatStop(CanonicalRows markets) {
    Settings settings = network.settings();
    if (settings.demand().end() != null) {
      return;
    }
    LocalDate soon = settings.start().plusDays(2L * network.horizon() * settings.periodDays());
    for (CanonicalRow row : markets) {
      Market market = requireNonNull(network.market(SiteAndItemIdValidator.position(row)));
      if (market.mean() == 0
          && !row.has("mean")
          && !market.forecasts().isEmpty()
          && market.forecasts().lastKey().isBefore(soon)) {
        row.warning(
            "mean",
            "the forecasts for %s stop on %s, and no demand is planned after that. If the business ends then, give the setting end. Otherwise extend the forecasts, or give a mean."
                .formatted(market.position(), market.forecasts().lastKey()));
        return;
      }
    }
  }

  private void market(CanonicalRow row) {
    Position position = SiteAndItemIdValidator.position(row);
    Market market = requireNonNull(network.market(position));
    double cost = sourcing.landedCost(position);
    if (!sourcing.replenished(position)) {
      row.warning(
          "site",
          "nothing can reach "
              + position
              + " from a supplier or plant. Add a lane, a supply or a recipe; each site on the way needs a row in stocks.");
    } else if (market.price() > 0 && market.price() < cost) {
      row.warning(
          "price",
          "%s is below the %s that it costs to bring a unit here. Are both for the same unit?"
              .formatted(row.text("price"), rounded(cost)));
    } else if (market.price() == 0 && market.minFill() == 0 && cheaperUnserved(market, cost)) {
      row.warning(
          "price",
          "with no price, supplying %s costs more than leaving it short. For plans to supply it, give a price, a min_fill or a higher shortage_cost."
              .formatted(position));
    }
    if (!row.has("mean") && sourcing.usualDemand(market) == 0 && market.forecasts().isEmpty()) {
      row.warning(
          "mean",
          position + " has no mean, forecast or history, so only customer orders are planned.");
    }
    if (market.mean() > 0 && market.sd() > MAX_MULTIPLE_OF_MEAN * market.mean()) {
      row.warning("sd", "this is many times the mean. Is it a variance, or for a longer period?");
    }
    double forecast = market.forecasts().values().stream().mapToDouble(q -> q).average().orElse(0);
    if (market.mean() > 0 && forecast > MAX_MULTIPLE_OF_MEAN * market.mean()) {
      row.warning(
          "mean",
          "the forecasts average %s, many times this mean. Are both for the same unit and period?"
              .formatted(rounded(forecast)));
    }
  }

  /**
   * Whether a shortage costs less than supply. A backorder is charged in every period, so any
   * positive charge exceeds the cost eventually.
   */
  private static boolean cheaperUnserved(Market market, double cost) {
    return market.shortageCost() < cost && (!market.backorders() || market.shortageCost() == 0);
  }

  private void stock(CanonicalRow row) {
    Position position = SiteAndItemIdValidator.position(row);
    double value =
        Math.max(sourcing.landedCost(position), prices.getOrDefault(position.item(), 0.0));
    int days = network.settings().periodDays();
    if (value > 0
        && row.amount("holding_cost") * DAYS_PER_YEAR / days
            > MAX_YEARLY_HOLDING_TO_VALUE * value) {
      row.warning(
          "holding_cost",
          "%s for %d day(s) is a lot for a unit worth %s. Is it a rate, or for a year?"
              .formatted(row.text("holding_cost"), days, rounded(value)));
    }
    if (row.amount("on_hand") < 0) {
      row.warning("on_hand", "negative stock is planned as zero.");
    }
  }

  private void supply(CanonicalRow row) {
    Position position = SiteAndItemIdValidator.position(row);
    if (network.lanesFrom(position).isEmpty()) {
      row.warning(
          "item",
          "no lane carries "
              + position
              + " anywhere. Add a lane to a site that stocks or sells it.");
    }
    if (row.limit("capacity") > 0
        && Math.max(row.amount("min_order"), row.amount("order_multiple"))
            > row.limit("capacity")) {
      row.warning("capacity", "this is less than the smallest order, so nothing can be bought.");
    }
  }

  private void recipe(CanonicalRow row) {
    for (Network.Input input :
        network.inputsOf(Route.production(SiteAndItemIdValidator.position(row)))) {
      if (network.stock(input.position()) == null
          && sourcing.routesInto(input.position()).isEmpty()) {
        row.warning(
            "item",
            "the component "
                + quoted(input.position().item().value())
                + " never gets to this site. Add a row to stocks, and a lane.");
      }
    }
  }

  private void lane(CanonicalRow row) {
    if (row.amount("lead_days") > DAYS_PER_YEAR) {
      row.warning(
          "lead_days", row.text("lead_days") + " days is more than a year. Are these hours?");
    }
    var origin = Position.of(row.text("from"), row.text("item"));
    if (row.has("item")
        && network.supply(origin) == null
        && network.stock(origin) == null
        && sourcing.routesInto(origin).isEmpty()) {
      row.warning("from", "there is never any " + origin + ". Add a row to supplies or stocks.");
    }
  }

  private static String rounded(double number) {
    return String.format(Locale.ROOT, "%.2f", number);
  }
}
