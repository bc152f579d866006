package io.replan.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.SafetyStock.Lead;
import java.util.List;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;

class SafetyStockTest {
  private static final SafetyStock XU = new SafetyStock(137, 21, false);

  @Test
  void theReorderPointsOfXusTableB01() {
    assertThat(XU.reorderPoint(List.of(new Lead(7, 2, 1)), 1.65)).isCloseTo(1420, within(0.5));
    assertThat(XU.reorderPoint(List.of(new Lead(9, 2, 1)), 1.65)).isCloseTo(1697, within(0.5));
    assertThat(XU.reorderPoint(List.of(new Lead(15, 3, 1)), 1.65)).isCloseTo(2746, within(0.5));
  }

  @Test
  void certainDemandAndLeadTimeNeedNoSafetyStock() {
    assertThat(new SafetyStock(137, 0, false).onHand(List.of(new Lead(7, 0, 1)), 1.65)).isZero();
  }

  @Test
  void lognormalDemandUsesItsOwnQuantile() {
    double logVariance = Math.log(1 + 0.6 * 0.6);
    double quantile =
        LogNormalDistribution.of(Math.log(100) - logVariance / 2, Math.sqrt(logVariance))
            .inverseCumulativeProbability(0.99);

    assertThat(
            new SafetyStock(100, 60, true)
                .reorderPoint(List.of(new Lead(1, 0, 1)), SafetyStock.z(0.99)))
        .isCloseTo(quantile, within(1e-6));
  }
}
