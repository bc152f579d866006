package io.replan.simulator.twin;

import io.replan.core.network.Item;
import io.replan.core.network.Market;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Draws a period's demand from a market's distribution. */
public final class MarketDemandSampler {
  /** Above this mean a Poisson count is as good as normal, and could overflow its sampler. */
  private static final double MAX_POISSON_MEAN = 1e8;

  private MarketDemandSampler() {}

  /** A quantity in the item's units, never negative. */
  public static double draw(
      Market market, Item item, double expected, UniformRandomProvider numbers) {
    if (expected <= 0) {
      return 0;
    }
    double units = unrounded(market, expected, numbers) / item.unit();
    // Stochastic rounding preserves the mean. A slow mover would otherwise always round to zero.
    return item.round(Math.floor(Math.max(0, units) + numbers.nextDouble()) * item.unit());
  }

  private static double unrounded(Market market, double mean, UniformRandomProvider numbers) {
    double sd = market.sdAt(mean);
    if (sd <= 0) {
      return mean;
    }
    if (market.distribution() == Market.Distribution.POISSON && mean <= MAX_POISSON_MEAN) {
      return PoissonDistribution.of(mean).createSampler(numbers).sample();
    }
    if (market.distribution() == Market.Distribution.LOGNORMAL) {
      double variance = Math.log1p((sd / mean) * (sd / mean));
      return LogNormalDistribution.of(Math.log(mean) - variance / 2, Math.sqrt(variance))
          .createSampler(numbers)
          .sample();
    }
    return NormalDistribution.of(mean, sd).createSampler(numbers).sample();
  }
}
