package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;

/**
 * The mean and variance of a market's uncertain demand, over the horizon and the tail. What has
 * been ordered or served of the current period's forecast is no longer uncertain.
 */
final class DemandMoments {
  private final double[] mean;
  private final double[] meanBefore;
  private final double[] varianceBefore;
  private final double levelError;

  DemandMoments(Market market, Problem problem, int periods) {
    OpenDemand demand = problem.demand();
    levelError = market.basis().levelError();
    mean = new double[periods];
    meanBefore = new double[periods + 1];
    varianceBefore = new double[periods + 1];
    for (int t = 0; t < periods; t++) {
      Period period = new Period(t);
      double forecast = problem.targets().inBusiness(period) ? demand.forecast(market, period) : 0;
      double seen =
          t == 0 ? Math.max(demand.ordered(market, period), demand.served(market, period)) : 0;
      mean[t] = Math.max(0, forecast - seen);
      double variance = mean[t] > 0 ? Math.pow(market.sdAt(forecast), 2) * mean[t] / forecast : 0;
      meanBefore[t + 1] = meanBefore[t] + mean[t];
      varianceBefore[t + 1] = varianceBefore[t] + variance;
    }
  }

  double mean(int period) {
    return mean[period];
  }

  /** The mean of the demand from one period through another. The past has none. */
  double mean(int from, int through) {
    return between(meanBefore, from, through);
  }

  double total() {
    return meanBefore[mean.length];
  }

  /** The variance of that demand, with the error in the level that all its periods share. */
  double variance(int from, int through) {
    return between(varianceBefore, from, through) + Math.pow(levelError * mean(from, through), 2);
  }

  /** One period's part of the variance of the demand from now through a later period. */
  double varianceShare(int period, int through) {
    return between(varianceBefore, period, period)
        + levelError * levelError * mean[period] * mean(0, through);
  }

  private static double between(double[] before, int from, int through) {
    return before[through + 1] - before[Math.max(0, Math.min(from, through))];
  }
}
