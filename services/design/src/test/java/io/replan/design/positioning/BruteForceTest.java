package io.replan.design.positioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.design.DesignTablesBuilder;
import io.replan.design.steady.StopCriteria;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks the study against a search that shares no code with it: every choice of suppliers, and for
 * each a grid over the shares of two sites, made finer around its best point.
 */
class BruteForceTest {
  private static final int SUPPLIERS = 3;
  private static final int SITES = 2;
  private static final int MARKETS = 3;
  private static final int GRID = 16;
  private static final double Z = 1.6448536269514722;

  private final double[][] inbound = new double[SITES][SUPPLIERS];
  private final double[][] lead = new double[SITES][SUPPLIERS];
  private final double[][] leadSd = new double[SITES][SUPPLIERS];
  private final double[][] outbound = new double[SITES][MARKETS];
  private final double[] holding = new double[SITES];
  private final double[] mean = new double[MARKETS];
  private final double[] sd = new double[MARKETS];

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCostAndItsBoundAgreeWithTheSearch(int seed) throws InterruptedException {
    LeadTimeRisk risk = seed % 3 == 0 ? LeadTimeRisk.INDEPENDENT : LeadTimeRisk.SHARED;
    Network network = draw(new Random(7919L * seed));
    double least = Double.POSITIVE_INFINITY;
    for (int pair = 0; pair < SUPPLIERS * SUPPLIERS; pair++) {
      least = Math.min(least, search(new int[] {pair / SUPPLIERS, pair % SUPPLIERS}, risk));
    }

    StockPositioningResult found =
        new StockPositioningStudy(network, risk)
            .solve(new StopCriteria(1e-6, 60), DesignTablesBuilder.RUNNER);

    assertThat(found.proven()).isTrue();
    assertThat(found.costs().total()).isCloseTo(least, within(1e-5 * least));
    assertThat(found.bound()).isLessThanOrEqualTo(least * (1 + 1e-8));
  }

  private Network draw(Random random) {
    DesignTablesBuilder builder =
        new DesignTablesBuilder()
            .row("settings", "period_days", 7)
            .table("sites", "site,kind,handling_cost,review_days")
            .table("supplies", "site,item,unit_cost")
            .table("stocks", "site,item,holding_cost")
            .table("markets", "site,item,mean,sd")
            .table("lanes", "from,to,unit_cost,lead_days,lead_days_sd");
    IntStream.range(0, SUPPLIERS)
        .forEach(i -> builder.row("sites", "S" + i, "supplier").row("supplies", "S" + i, "X", 2));
    for (int j = 0; j < MARKETS; j++) {
      mean[j] = random.nextDouble(5, 50);
      sd[j] = random.nextInt(4) == 0 ? 0 : mean[j] * random.nextDouble(0.2, 2);
      builder.row("sites", "M" + j, "customer").row("markets", "M" + j, "X", mean[j], sd[j]);
    }
    for (int k = 0; k < SITES; k++) {
      holding[k] = random.nextDouble(0.4, 0.8);
      builder.row("sites", "W" + k, "warehouse", 0.5, 14).row("stocks", "W" + k, "X", holding[k]);
      for (int i = 0; i < SUPPLIERS; i++) {
        lead[k][i] = random.nextDouble(0.2, 9);
        leadSd[k][i] = random.nextDouble(0, 0.2) * lead[k][i];
        inbound[k][i] = 3 - 0.2 * lead[k][i] + random.nextDouble(0.3);
        builder.row("lanes", "S" + i, "W" + k, inbound[k][i], 7 * lead[k][i], 7 * leadSd[k][i]);
      }
      for (int j = 0; j < MARKETS; j++) {
        outbound[k][j] = random.nextDouble(1, 3);
        builder.row("lanes", "W" + k, "M" + j, outbound[k][j]);
      }
    }
    return builder.network();
  }

  private double search(int[] suppliers, LeadTimeRisk risk) {
    double[] best = {0.5, 0.5, 0.5};
    double least = Double.POSITIVE_INFINITY;
    for (double width = 1; width > 1e-5; width /= 2) {
      double[] centre = best;
      for (int point = 0; point < (GRID + 1) * (GRID + 1) * (GRID + 1); point++) {
        double[] shares = new double[MARKETS];
        for (int j = 0, digits = point; j < MARKETS; j++, digits /= GRID + 1) {
          shares[j] =
              Math.max(
                  0, Math.min(1, centre[j] + width * (digits % (GRID + 1) / (double) GRID - 0.5)));
        }
        double cost = cost(0, suppliers[0], shares, risk) + cost(1, suppliers[1], shares, risk);
        if (cost < least) {
          least = cost;
          best = shares;
        }
      }
    }
    return least;
  }

  /** The shares are those of the first site. The review time is two periods. */
  private double cost(int k, int i, double[] shares, LeadTimeRisk risk) {
    double cost = 0;
    double flow = 0;
    double squares = 0;
    double variance = 0;
    for (int j = 0; j < MARKETS; j++) {
      double x = k == 0 ? shares[j] : 1 - shares[j];
      cost += mean[j] * x * (2 + inbound[k][i] + 0.5 + outbound[k][j]);
      flow += mean[j] * x;
      squares += mean[j] * x * mean[j] * x;
      variance += sd[j] * x * sd[j] * x;
    }
    double late =
        leadSd[k][i] * leadSd[k][i] * (risk == LeadTimeRisk.SHARED ? flow * flow : squares);
    return cost + holding[k] * (flow + Z * Math.sqrt((lead[k][i] + 2) * variance + late));
  }
}
