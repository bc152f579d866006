package io.replan.design.warehouses;

import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CapacityConstraint;
import io.replan.lp.Deadline;
import io.replan.simulator.experiment.ParallelRunner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * How the best network changes with the assumptions. A threshold is infinite if no value changes
 * the answer, and NaN if time ran out.
 *
 * @param lifted the best network if hubs and warehouses had no limits
 * @param byCount the best network for each number of sites with a fixed cost
 * @param sweep the best network at other demand and inventory turns
 * @param fixedCosts the fixed cost at which each candidate would close or open, all else equal
 * @param freightFloor the factor on freight rates below which other sites are chosen
 * @param freightCeiling the factor above which other sites are chosen
 */
public record SiteSensitivity(
    SiteSelectionResult lifted,
    List<Case> byCount,
    List<Case> sweep,
    Map<SiteId, Double> fixedCosts,
    double freightFloor,
    double freightCeiling) {
  /** Freight rates are tried up to this many times today's. */
  public static final double MAX_FREIGHT_FACTOR = 10;

  public record Case(SiteSelectionAssumptions assumptions, SiteSelectionResult result) {}

  /** Runs the solves of the sensitivity analysis. Together they get one further time limit. */
  public static final class Analysis {
    private final SiteSelectionStudy study;
    private final List<SiteSelectionAssumptions> sweep = new ArrayList<>();
    private final List<SiteSelectionAssumptions> counts = new ArrayList<>();

    /**
     * The sweep combines each demand factor with each turns factor. Turns are varied only if some
     * site has a storage limit.
     */
    public Analysis(SiteSelectionStudy study, List<Double> demand, List<Double> turns) {
      this.study = study;
      boolean turnsMatter =
          study.capacities.stated().stream()
              .anyMatch(limit -> limit.kind() == CapacityConstraint.Kind.STORAGE);
      for (double each : turnsMatter ? turns : List.of(1.0)) {
        demand.forEach(factor -> sweep.add(SiteSelectionAssumptions.scaled(factor, each)));
      }
      IntStream.rangeClosed(0, study.candidates().size())
          .forEach(sites -> counts.add(SiteSelectionAssumptions.exactly(sites)));
    }

    /** How often {@link #run} reports progress. */
    public int steps() {
      return 3 + sweep.size() + counts.size() + study.candidates().size();
    }

    public SiteSensitivity run(SiteSelectionResult.Selection best, ParallelRunner runner)
        throws InterruptedException {
      Deadline deadline = study.stopCriteria.deadline();
      SiteSelectionResult lifted =
          solve(List.of(SiteSelectionAssumptions.unlimited()), deadline.share(0.1), runner)
              .get(0)
              .result();
      List<Case> swept = solve(sweep, deadline.share(0.3), runner);
      var range = new FreightRateSensitivity(study, best, deadline.share(0.45));
      List<Double> freight =
          runner.runSteps(List.of(() -> range.towards(0), () -> range.towards(MAX_FREIGHT_FACTOR)));

      List<Site> sites = study.candidates();
      List<Case> flipped =
          solve(
              sites.stream().map(site -> flipping(site, best)).toList(),
              deadline.share(0.75),
              runner);
      Map<SiteId, Double> fixedCosts = new LinkedHashMap<>();
      for (int i = 0; i < sites.size(); i++) {
        fixedCosts.put(sites.get(i).id(), threshold(sites.get(i), best, flipped.get(i).result()));
      }

      List<SiteSelectionAssumptions> nearestFirst =
          counts.stream()
              .sorted(
                  Comparator.comparingInt(
                      count -> Math.abs(counts.indexOf(count) - best.open().size())))
              .toList();
      List<Case> byCount =
          solve(nearestFirst, deadline, runner).stream()
              .sorted(Comparator.comparingInt(each -> counts.indexOf(each.assumptions())))
              .toList();
      return new SiteSensitivity(
          lifted, byCount, swept, fixedCosts, freight.get(0), freight.get(1));
    }

    private List<Case> solve(
        List<SiteSelectionAssumptions> cases, Deadline deadline, ParallelRunner runner)
        throws InterruptedException {
      return runner.runSteps(
          cases.stream()
              .<Callable<Case>>map(
                  assumptions ->
                      () ->
                          new Case(
                              assumptions, study.solve(assumptions, deadlineForOneCase(deadline))))
              .toList());
    }

    /** Caps the time of one case, so that a hard case cannot use up the time of the others. */
    private Deadline deadlineForOneCase(Deadline deadline) {
      return deadline.within(study.stopCriteria.seconds() / 8);
    }

    private static SiteSelectionAssumptions flipping(
        Site site, SiteSelectionResult.Selection best) {
      return SiteSelectionAssumptions.forcing(Map.of(site.id(), !best.open().contains(site.id())));
    }

    /**
     * The break-even fixed cost of a site. It differs from the current one by the extra cost of the
     * best network that makes the opposite choice for this site.
     */
    private static double threshold(
        Site site, SiteSelectionResult.Selection best, SiteSelectionResult opposite) {
      if (opposite instanceof SiteSelectionResult.Selection other
          && other.proven()
          && best.proven()) {
        double dearer = Math.max(0, other.cost() - best.cost());
        double threshold =
            SiteSelectionStudy.fixedCost(site)
                + (best.open().contains(site.id()) ? dearer : -dearer);
        return threshold > 1e-9 * best.cost() || best.open().contains(site.id())
            ? threshold
            : Double.NEGATIVE_INFINITY;
      }
      return opposite == SiteSelectionResult.NoSelection.CANNOT_COVER_DEMAND
          ? Double.POSITIVE_INFINITY
          : Double.NaN;
    }
  }
}
