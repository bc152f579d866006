package io.replan.design.warehouses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.design.DesignTablesBuilder;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the study against every set of sites, each priced by a transport program of its own. */
class EnumerationTest {
  private static final int SITES = 5;
  private static final int MARKETS = 6;

  private final double[] fixed = new double[SITES];
  private final double[] most = new double[SITES];
  private final double[] demand = new double[MARKETS];
  private final double[][] freight = new double[SITES][MARKETS];

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void everyFindingAgreesWithEnumeration(int seed) throws InterruptedException {
    var study = new SiteSelectionStudy(draw(new Random(seed)), DesignTablesBuilder.EXACT);
    SiteSelectionResult.Selection best = study.best();
    SiteSensitivity sensitivity =
        new SiteSensitivity.Analysis(study, List.of(), List.of())
            .run(best, DesignTablesBuilder.RUNNER);
    double[] costs = IntStream.range(0, 1 << SITES).mapToDouble(set -> cost(set, 1)).toArray();
    int chosen = cheapestAt(1);

    assertThat(best.cost()).isCloseTo(costs[chosen], within(1e-3));
    for (int count = 0; count <= SITES; count++) {
      int size = count;
      SiteSelectionResult answer = sensitivity.byCount().get(count).result();
      assertThat(
              answer instanceof SiteSelectionResult.Selection found
                  ? found.cost()
                  : Double.POSITIVE_INFINITY)
          .isCloseTo(least(costs, set -> Integer.bitCount(set) == size), within(1e-3));
    }
    for (int k = 0; k < SITES; k++) {
      int site = 1 << k;
      double dearer = least(costs, set -> (set & site) != (chosen & site)) - costs[chosen];
      double opensAt = dearer < fixed[k] ? fixed[k] - dearer : Double.NEGATIVE_INFINITY;
      assertThat(sensitivity.fixedCosts().get(new SiteId("W" + k)))
          .isCloseTo((chosen & site) != 0 ? fixed[k] + dearer : opensAt, within(1e-3));
    }
    checkFreight(chosen, sensitivity.freightFloor(), 0.999, 0.001);
    checkFreight(chosen, sensitivity.freightCeiling(), 1.001, SiteSensitivity.MAX_FREIGHT_FACTOR);
  }

  private void checkFreight(int chosen, double threshold, double beyond, double farthest) {
    if (Double.isInfinite(threshold)) {
      assertThat(cheapestAt(farthest)).isEqualTo(chosen);
    } else {
      assertThat(cheapestAt(threshold / beyond)).isEqualTo(chosen);
      assertThat(cheapestAt(threshold * beyond)).isNotEqualTo(chosen);
    }
  }

  private Network draw(Random random) {
    DesignTablesBuilder builder =
        new DesignTablesBuilder()
            .row("settings", "period_days", 73)
            .table("items", "item,space", "X,2")
            .table(
                "sites",
                "site,kind,fixed_cost,throughput,storage,inventory_turns",
                "S,supplier,,,,")
            .table("supplies", "site,item", "S,X")
            .table("stocks", "site,item")
            .table("markets", "site,item,mean")
            .table("lanes", "from,to,unit_cost");
    for (int j = 0; j < MARKETS; j++) {
      demand[j] = random.nextInt(10, 40);
      builder.row("sites", "M" + j, "customer").row("markets", "M" + j, "X", demand[j]);
    }
    for (int k = 0; k < SITES; k++) {
      int throughput = random.nextInt(50, 150);
      int storage = random.nextInt(50, 150);
      fixed[k] = random.nextDouble(50, 300);
      // Ten turns a year are two in a period, and a unit takes two of space.
      most[k] = Math.min(throughput, storage);
      builder
          .row("sites", "W" + k, "warehouse", fixed[k], throughput, storage, 10)
          .row("stocks", "W" + k, "X")
          .row("lanes", "S", "W" + k, 0);
      for (int j = 0; j < MARKETS; j++) {
        freight[k][j] = random.nextDouble(1, 12);
        builder.row("lanes", "W" + k, "M" + j, freight[k][j]);
      }
    }
    return builder.network();
  }

  private int cheapestAt(double freightFactor) {
    double[] costs =
        IntStream.range(0, 1 << SITES).mapToDouble(set -> cost(set, freightFactor)).toArray();
    return IntStream.range(0, costs.length)
        .boxed()
        .min(Comparator.comparingDouble(set -> costs[set]))
        .orElseThrow();
  }

  private static double least(double[] costs, IntPredicate allowed) {
    return IntStream.range(0, costs.length)
        .filter(allowed)
        .mapToDouble(set -> costs[set])
        .min()
        .orElseThrow();
  }

  private double cost(int set, double freightFactor) {
    LinearModel model = new LinearModel();
    List<LinearExpression> received =
        Stream.generate(LinearExpression::new).limit(MARKETS).toList();
    for (int k = 0; k < SITES; k++) {
      boolean open = (set & (1 << k)) != 0;
      LinearExpression sent = new LinearExpression();
      for (int j = 0; j < MARKETS; j++) {
        Variable flow = model.variable(0, demand[j]);
        model.minimise(flow.times(freightFactor * freight[k][j]));
        sent.add(flow);
        received.get(j).add(flow);
      }
      model.atMost(sent, open ? most[k] : 0);
      model.minimise(new LinearExpression().add(open ? fixed[k] : 0));
    }
    IntStream.range(0, MARKETS).forEach(j -> model.equal(received.get(j), demand[j]));
    try (GlopLpSolver program = new GlopLpSolver(model)) {
      return program
          .solve(Deadline.never())
          .solution()
          .map(best -> -best.objective())
          .orElse(Double.POSITIVE_INFINITY);
    }
  }
}
