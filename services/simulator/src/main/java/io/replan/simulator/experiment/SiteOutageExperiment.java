package io.replan.simulator.experiment;

import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.simulator.run.NetworkVariants;
import io.replan.simulator.run.PlanningPolicy;
import io.replan.simulator.run.PolicySpecification;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.CumulativeRunTotals;
import io.replan.simulator.twin.SimulationScenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The stress test: shuts each supplier, plant, hub and warehouse in turn, from the first day.
 * Demand and lead times are deterministic, so any difference from the baseline run is due to the
 * outage.
 *
 * @param replanInterval the number of periods from one plan to the next
 * @param outagePeriods how long a temporary outage lasts
 */
public record SiteOutageExperiment(
    Network network,
    List<PolicySpecification> candidates,
    long seed,
    int periods,
    int replanInterval,
    int outagePeriods) {
  /** Service has fallen once this share of one period's demand has been missed. */
  private static final double MISSED_DEMAND_THRESHOLD = 0.01;

  /**
   * The effect of one site's outage under one policy.
   *
   * @param timeToSurvive periods until service falls in a permanent outage; empty if it never does
   * @param timeToRecover periods from the site's return until service stops falling further behind;
   *     empty if it still does in the last period
   * @param profitLost compared with the baseline, with closing stock counted at landed cost
   * @param unitsMissed how many fewer units were served in time
   */
  public record Exposure(
      String policy,
      Site site,
      OptionalInt timeToSurvive,
      OptionalInt timeToRecover,
      double profitLost,
      double unitsMissed) {}

  /** The periods that will be simulated in all. */
  public long steps() {
    return candidates.size() * (1 + 2L * sites().size()) * periods;
  }

  /** Every site's exposure, grouped by policy, with the greatest loss first. */
  public List<Exposure> run(ParallelRunner runner) throws InterruptedException {
    List<Exposure> exposures = new ArrayList<>();
    LocalDate back =
        network.settings().start().plusDays((long) outagePeriods * network.settings().periodDays());
    for (PolicySpecification candidate : candidates) {
      List<Callable<List<CumulativeRunTotals>>> jobs = new ArrayList<>();
      jobs.add(() -> simulate(candidate, List.of(), runner));
      for (Site site : sites()) {
        jobs.add(() -> simulate(candidate, List.of(loss(site, null)), runner));
        jobs.add(() -> simulate(candidate, List.of(loss(site, back.minusDays(1))), runner));
      }
      Iterator<List<CumulativeRunTotals>> results = runner.runAll(jobs).iterator();
      List<CumulativeRunTotals> baseline = results.next();
      List<Exposure> own = new ArrayList<>();
      for (Site site : sites()) {
        own.add(exposure(candidate, site, baseline, results.next(), results.next()));
      }
      own.sort(Comparator.comparingDouble(Exposure::profitLost).reversed());
      exposures.addAll(own);
    }
    return exposures;
  }

  private List<Site> sites() {
    return network.sites().stream().filter(site -> site.kind() != Site.Kind.CUSTOMER).toList();
  }

  private Disruption loss(Site site, @Nullable LocalDate end) {
    return new Disruption(
        "stress", site.id(), null, null, network.settings().start(), end, 0, 0, 1, 1);
  }

  private List<CumulativeRunTotals> simulate(
      PolicySpecification candidate, List<Disruption> disruptions, ParallelRunner runner) {
    SimulationScenario scenario = SimulationScenario.undisrupted(seed).withDisruptions(disruptions);
    PlanningPolicy policy = runner.withProgress(candidate.start(network, replanInterval));
    return SimulationRun.of(NetworkVariants.deterministic(network), scenario, policy, periods)
        .totalsByPeriod();
  }

  private Exposure exposure(
      PolicySpecification candidate,
      Site site,
      List<CumulativeRunTotals> baseline,
      List<CumulativeRunTotals> permanent,
      List<CumulativeRunTotals> temporary) {
    OptionalInt survives = setbacks(baseline, permanent).stream().mapToInt(t -> t).min();
    int settled = setbacks(baseline, temporary).stream().mapToInt(t -> t + 1).max().orElse(0);
    CumulativeRunTotals without = baseline.get(periods - 1);
    CumulativeRunTotals with = temporary.get(periods - 1);
    return new Exposure(
        candidate.name(),
        site,
        survives,
        settled == periods
            ? OptionalInt.empty()
            : OptionalInt.of(Math.max(0, settled - outagePeriods)),
        without.profit() + without.stockValue() - with.profit() - with.stockValue(),
        without.servedInTime() - with.servedInTime());
  }

  /**
   * The periods in which the cumulative service shortfall against the baseline reaches a new high.
   */
  private List<Integer> setbacks(
      List<CumulativeRunTotals> baseline, List<CumulativeRunTotals> stressed) {
    double tolerance = MISSED_DEMAND_THRESHOLD * baseline.get(periods - 1).demanded() / periods;
    List<Integer> setbacks = new ArrayList<>();
    double worst = 0;
    for (int t = 0; t < periods; t++) {
      double behind = baseline.get(t).servedInTime() - stressed.get(t).servedInTime();
      if (behind > worst + tolerance) {
        setbacks.add(t);
        worst = behind;
      }
    }
    return setbacks;
  }
}
