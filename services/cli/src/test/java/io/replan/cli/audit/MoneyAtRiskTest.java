package io.replan.cli.audit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.AlertConditions;
import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.risk.PlanRisk;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Money at risk on random networks, checked against other plans of the same network. */
class MoneyAtRiskTest {
  /** Longer than any disruption here, and than the pipeline behind it. */
  private static final int LONG_HORIZON = 32;

  private static final int NETWORKS = Integer.getInteger("audit.networks", 30);

  @Test
  void aDisruptionThatChangesNoSaleHasNothingAtStake() {
    int harmless = 0;
    for (int seed = 1; seed <= NETWORKS; seed++) {
      var window = new RandomWindow(seed);
      List<Disruption> one =
          List.of(disruption("D", new Random(new SplittableRandom(seed).nextLong())));
      var risk = new PlanRisk(plan(window, one));
      window.set("settings", List.of("horizon"), "value", String.valueOf(LONG_HORIZON));
      if (sales(plan(window, one)).equals(sales(plan(window, List.of())))) {
        harmless++;
        assertThat(risk.chargedTo(Cause.Kind.DISRUPTION, "D", market -> true))
            .as("seed " + seed)
            .isEmpty();
      }
    }
    assertThat(harmless).as("both cases occur").isBetween(NETWORKS / 10, NETWORKS - NETWORKS / 10);
  }

  @Test
  void aWorseWorldNeverHasLessMoneyAtRisk() {
    int risen = 0;
    for (int seed = 1; seed <= NETWORKS; seed++) {
      var window = new RandomWindow(seed);
      var random = new Random(new SplittableRandom(-seed).nextLong());
      List<Disruption> disruptions = new ArrayList<>();
      double before = headline(plan(window, disruptions));
      for (String id : List.of("D1", "D2")) {
        disruptions.add(disruption(id, random));
        PlanProjection worse = plan(window, disruptions);
        double after = headline(worse);
        // Plans are in whole units, so each market's last unit may go either way.
        double rounding =
            worse.problem().network().markets().stream().mapToDouble(Market::price).sum();
        assertThat(after)
            .as("seed %d, %s", seed, disruptions)
            .isGreaterThanOrEqualTo(before - rounding);
        risen += after > before + rounding ? 1 : 0;
        before = after;
      }
    }
    assertThat(risen).isGreaterThan(NETWORKS / 10);
  }

  private static double headline(PlanProjection plan) {
    return AlertConditions.moneyAtRisk(plan.problem(), new PlanRisk(plan));
  }

  /** An outage, half the capacity, a delay or a higher price at the main supplier. */
  private static Disruption disruption(String id, Random random) {
    LocalDate start = RandomWindow.START.plusDays(random.nextInt(3) > 0 ? 0 : random.nextInt(5));
    int effect = random.nextInt(7) - 2;
    return new Disruption(
        id,
        new SiteId("S1"),
        null,
        null,
        start,
        start.plusDays(2L + random.nextInt(12)),
        effect < 2 ? 0 : effect == 2 ? 0.5 : 1,
        effect == 3 ? 2 : 0,
        effect == 4 ? 1.3 : 1,
        1);
  }

  private static PlanProjection plan(RandomWindow window, List<Disruption> disruptions) {
    Map<String, String> files = new HashMap<>();
    window.tables.forEach(
        (table, rows) ->
            files.put(
                table, rows.stream().map(row -> String.join(",", row)).collect(joining("\n"))));
    Network network =
        NetworkReader.readCsv("n", files, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)).network();
    var problem =
        new Problem(
            network,
            Snapshot.opening(network).withDisruptions(List.copyOf(disruptions)),
            PlanOptions.of(network));
    return new PlanProjection(problem, new Optimizer().solve(problem));
  }

  private static List<Long> sales(PlanProjection plan) {
    return plan.problem().network().markets().stream()
        .flatMap(
            market ->
                plan.problem().horizon().periods().stream()
                    .map(t -> Math.round(plan.served(market.position(), t))))
        .toList();
  }
}
