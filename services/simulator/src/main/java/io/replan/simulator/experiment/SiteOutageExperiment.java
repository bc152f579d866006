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
 * Takes out each supplier, plant, hub and warehouse in turn, from the first day. Demand and lead
 * times keep to what is expected, so all that differs from the calm run is the outage's doing.
 *
 * @param replanInterval the periods from one plan to the next
 * @param outagePeriods the periods for which a site is out before it returns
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
   * What the loss of a site does under one candidate.
   *
   * @param timeToSurvive periods before service falls if the site stays out; empty if it never does
   * @param timeToRecover periods after the site's return until service stops falling short; empty
   *     if it still does in the run's last period
   * @param profitLost against the calm run, with closing stock counted at its landed cost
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

  /** Every site's exposure, by candidate and then with the greatest loss first. */
  public List<Exposure> run(ParallelRunner bench) throws InterruptedException {
    List<Exposure> exposures = new ArrayList<>();
    LocalDate back =
        network.settings().start().plusDays((long) outagePeriods * network.settings().periodDays());
    for (PolicySpecification candidate : candidates) {
      List<Callable<List<CumulativeRunTotals>>> jobs = new ArrayList<>();
      jobs.add(() -> simulate(candidate, List.of(), bench));
      for (Site site : sites()) {
        jobs.add(() -> simulate(candidate, List.of(loss(site, null)), bench));
        jobs.add(() -> simulate(candidate, List.of(loss(site, back.minusDays(1))), bench));
      }
      Iterator<List<CumulativeRunTotals>> courses = bench.runAll(jobs).iterator();
      List<CumulativeRunTotals> calm = courses.next();
      List<Exposure> own = new ArrayList<>();
      for (Site site : sites()) {
        own.add(exposure(candidate, site, calm, courses.next(), courses.next()));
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
      PolicySpecification candidate, List<Disruption> trouble, ParallelRunner bench) {
    SimulationScenario scenario = SimulationScenario.undisrupted(seed).withDisruptions(trouble);
    PlanningPolicy policy = bench.withProgress(candidate.start(network, replanInterval));
    return SimulationRun.of(NetworkVariants.deterministic(network), scenario, policy, periods)
        .totalsByPeriod();
  }

  private Exposure exposure(
      PolicySpecification candidate,
      Site site,
      List<CumulativeRunTotals> calm,
      List<CumulativeRunTotals> lasting,
      List<CumulativeRunTotals> passing) {
    OptionalInt survives = setbacks(calm, lasting).stream().mapToInt(t -> t).min();
    int settled = setbacks(calm, passing).stream().mapToInt(t -> t + 1).max().orElse(0);
    CumulativeRunTotals without = calm.get(periods - 1);
    CumulativeRunTotals with = passing.get(periods - 1);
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

  /** The periods in which a run falls further behind the calm one than it has been before. */
  private List<Integer> setbacks(
      List<CumulativeRunTotals> calm, List<CumulativeRunTotals> stressed) {
    double tolerance = MISSED_DEMAND_THRESHOLD * calm.get(periods - 1).demanded() / periods;
    List<Integer> setbacks = new ArrayList<>();
    double worst = 0;
    for (int t = 0; t < periods; t++) {
      double behind = calm.get(t).servedInTime() - stressed.get(t).servedInTime();
      if (behind > worst + tolerance) {
        setbacks.add(t);
        worst = behind;
      }
    }
    return setbacks;
  }
}
