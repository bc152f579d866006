package io.replan.simulator.statistics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The distribution of the range of normal means, over an estimate of their standard error. */
final class StudentizedRangeDistribution {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
  private static final int STEPS = 200;
  private static final double TAIL_PROBABILITY = 1e-9;
  private static final double MAX_Z = 8;

  private StudentizedRangeDistribution() {}

  /** P(Q ≤ q) = ∫ density(s) · P(range ≤ q·s) ds, where degrees · s² is chi-squared. */
  static double probability(double q, int means, int degrees) {
    ChiSquaredDistribution chi = ChiSquaredDistribution.of(degrees);
    return integral(
        s -> 2 * degrees * s * chi.density(degrees * s * s) * rangeWithin(q * s, means),
        Math.sqrt(chi.inverseCumulativeProbability(TAIL_PROBABILITY) / degrees),
        Math.sqrt(chi.inverseSurvivalProbability(TAIL_PROBABILITY) / degrees));
  }

  /** P(range ≤ w) = k · ∫ φ(z) · (Φ(z + w) − Φ(z))^(k − 1) dz */
  private static double rangeWithin(double width, int means) {
    return means
        * integral(
            z -> STANDARD.density(z) * Math.pow(STANDARD.probability(z, z + width), means - 1),
            -MAX_Z,
            MAX_Z);
  }

  /** The midpoint rule, which converges quickly for smooth functions that are flat at both ends. */
  private static double integral(DoubleUnaryOperator curve, double from, double to) {
    double step = (to - from) / STEPS;
    return step
        * IntStream.range(0, STEPS)
            .mapToDouble(i -> curve.applyAsDouble(from + (i + 0.5) * step))
            .sum();
  }
}
