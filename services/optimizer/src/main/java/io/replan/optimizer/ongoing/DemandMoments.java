package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import java.util.Arrays;

/** A market's forecast and its variance, over the horizon and the tail. */
final class DemandMoments {
  private final double[] mean;
  private final double[] varianceBefore;

  DemandMoments(Market market, OpenDemand demand, int periods) {
    mean = new double[periods];
    varianceBefore = new double[periods + 1];
    for (int t = 0; t < periods; t++) {
      mean[t] = demand.forecast(market, new Period(t));
      varianceBefore[t + 1] = varianceBefore[t] + Math.pow(market.sdAt(mean[t]), 2);
    }
  }

  double mean(int period) {
    return mean[period];
  }

  double total() {
    return Arrays.stream(mean).sum();
  }

  /** The variance of the demand from one period through another. The past has none. */
  double variance(int from, int through) {
    return varianceBefore[through + 1] - varianceBefore[Math.max(0, Math.min(from, through))];
  }
}
