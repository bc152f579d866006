package io.replan.core.learning;

import io.replan.core.network.Market;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Demand that has clearly left what was stated for it.
 *
 * @param since the first of the periods that show it
 * @param stated the mean that was expected of those periods
 */
record Departure(LocalDate since, double stated, double observed) {
  /** The test is repeated in every period for every market, so it must seldom fire by chance. */
  private static final double STANDARD_ERRORS = 4;

  /** A smaller share of the stated figure is not worth anyone's time. */
  static final double MATERIAL_SHARE = 0.15;

  /**
   * Tests the last week, or four longer periods, and then twice as many each time. It returns the
   * shortest stretch that departs. The stretch's own spread counts where it is larger than the
   * stated one, so one large order is no departure.
   */
  static Optional<Departure> in(
      List<DemandObservation> observed,
      ToDoubleFunction<DemandObservation> stated,
      Market market,
      double unit) {
    int size = observed.size();
    for (int n = size > 0 && observed.get(size - 1).days() == 1 ? 7 : 4; n <= size; n *= 2) {
      List<DemandObservation> last = observed.subList(size - n, size);
      double expected = last.stream().mapToDouble(stated).sum() / n;
      double error = last.stream().mapToDouble(DemandObservation::demand).sum() / n - expected;
      double spread =
          last.stream()
                  .mapToDouble(
                      each -> Math.pow(each.demand() - stated.applyAsDouble(each) - error, 2))
                  .sum()
              / (n - 1);
      // Demand in whole units varies at least as a Poisson count does.
      double variance =
          Math.max(Math.max(spread, expected * unit), Math.pow(market.sdAt(expected), 2));
      if (Math.abs(error)
          > Math.max(STANDARD_ERRORS * Math.sqrt(variance / n), MATERIAL_SHARE * expected)) {
        return Optional.of(new Departure(last.get(0).period(), expected, expected + error));
      }
    }
    return Optional.empty();
  }
}
