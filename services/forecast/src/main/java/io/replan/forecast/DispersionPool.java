package io.replan.forecast;

import java.util.List;

/**
 * How dispersion grows with the rate of demand over all series (Taylor's law): log ratio =
 * intercept + slope · log rate. Short series borrow from it.
 *
 * @param size how many series it was fitted to. With none, sales are taken as Poisson
 */
record DispersionPool(double intercept, double slope, int size) {
  private static final int MIN_SALES_TO_LEND = 8;
  private static final double MAX_SALES_TO_BORROW = 30;

  /** The pool counts as this many buckets with sales. */
  private static final double PRIOR_SALES = 4;

  /** A ridge penalty, which keeps the slope near zero where the rates are few or alike. */
  private static final double SLOPE_PENALTY = 2;

  static DispersionPool of(List<Dispersion> all) {
    List<Dispersion> lenders =
        all.stream().filter(each -> each.sales() >= MIN_SALES_TO_LEND).toList();
    double x = lenders.stream().mapToDouble(each -> Math.log(each.rate())).average().orElse(0);
    double y = lenders.stream().mapToDouble(each -> Math.log(each.floored())).average().orElse(0);
    double covariance = 0;
    double variance = SLOPE_PENALTY;
    for (Dispersion each : lenders) {
      covariance += (Math.log(each.rate()) - x) * (Math.log(each.floored()) - y);
      variance += Math.pow(Math.log(each.rate()) - x, 2);
    }
    double slope = Math.max(0, Math.min(1, covariance / variance));
    return new DispersionPool(y - slope * x, slope, lenders.size());
  }

  /** A series' dispersion, drawn towards the pool's if it has few sales. Always positive. */
  Dispersion shrink(Dispersion own) {
    double pooled =
        size == 0 ? Math.min(1, own.meanSale()) : Math.exp(intercept) * Math.pow(own.rate(), slope);
    double weight =
        Math.max(0, 1 - own.sales() / MAX_SALES_TO_BORROW)
            * PRIOR_SALES
            / (PRIOR_SALES + own.sales());
    return own.withRatio(own.withRatio(weight * pooled + (1 - weight) * own.ratio()).floored());
  }

  /** A series' ratio at another rate of demand. It never falls from above Poisson's to below. */
  double at(Dispersion own, double rate) {
    return slope > 0 && own.rate() > 0
        ? Math.max(Math.min(1, own.ratio()), own.ratio() * Math.pow(rate / own.rate(), slope))
        : own.ratio();
  }
}
