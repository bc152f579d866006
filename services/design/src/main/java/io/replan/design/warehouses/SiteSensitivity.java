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
 * How the best network changes with its premises. A threshold is infinite where nothing changes the
 * answer, and not a number where the time ran out.
 *
 * @param lifted the best network if hubs and warehouses had no limits
 * @param byCount the best network for each number of sites with a fixed cost
 * @param sweep the best network at other demand and inventory turns
 * @param fixedCosts the fixed cost at which each candidate would close, or open, all else the same
 * @param freightFloor the factor on freight rates below which other sites are chosen
 * @param freightCeiling the factor above which they are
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

  /** A premise and what came of it. */
  public record Case(SiteSelectionAssumptions assumptions, SiteSelectionResult result) {}

  /** The questions to ask of a best network. Together they take at most one more time limit. */
  public static final class Analysis {
    private final SiteSelectionStudy choice;
    private final List<SiteSelectionAssumptions> sweep = new ArrayList<>();
    private final List<SiteSelectionAssumptions> counts = new ArrayList<>();

    /** The sweep tries each factor on demand with each on turns, if turns limit anything. */
    public Analysis(SiteSelectionStudy choice, List<Double> demand, List<Double> turns) {
      this.choice = choice;
      boolean turnsMatter =
          choice.capacities.stated().stream()
              .anyMatch(limit -> limit.kind() == CapacityConstraint.Kind.STORAGE);
      for (double each : turnsMatter ? turns : List.of(1.0)) {
        demand.forEach(factor -> sweep.add(SiteSelectionAssumptions.scaled(factor, each)));
      }
      IntStream.rangeClosed(0, choice.candidates().size())
          .forEach(sites -> counts.add(SiteSelectionAssumptions.exactly(sites)));
    }

    /** How often {@link #run} reports progress. */
    public int steps() {
      return 3 + sweep.size() + counts.size() + choice.candidates().size();
    }

    public SiteSensitivity run(SiteSelectionResult.Selection best, ParallelRunner bench)
        throws InterruptedException {
      Deadline deadline = choice.stopCriteria.deadline();
      SiteSelectionResult lifted =
          solve(List.of(SiteSelectionAssumptions.unlimited()), deadline.share(0.1), bench)
              .get(0)
              .result();
      List<Case> swept = solve(sweep, deadline.share(0.3), bench);
      var range = new FreightRateSensitivity(choice, best, deadline.share(0.45));
      List<Double> freight =
          bench.runSteps(List.of(() -> range.towards(0), () -> range.towards(MAX_FREIGHT_FACTOR)));

      List<Site> sites = choice.candidates();
      List<Case> flipped =
          solve(
              sites.stream().map(site -> flipping(site, best)).toList(),
              deadline.share(0.75),
              bench);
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
          solve(nearestFirst, deadline, bench).stream()
              .sorted(Comparator.comparingInt(each -> counts.indexOf(each.assumptions())))
              .toList();
      return new SiteSensitivity(
          lifted, byCount, swept, fixedCosts, freight.get(0), freight.get(1));
    }

    private List<Case> solve(
        List<SiteSelectionAssumptions> premises, Deadline deadline, ParallelRunner bench)
        throws InterruptedException {
      return bench.runSteps(
          premises.stream()
              .<Callable<Case>>map(
                  premise ->
                      () -> new Case(premise, choice.solve(premise, deadlineForOneCase(deadline))))
              .toList());
    }

    /** One hard premise must not take the time of all the others. */
    private Deadline deadlineForOneCase(Deadline deadline) {
      return Deadline.in(
          Math.min(deadline.secondsLeft(), choice.stopCriteria.seconds() / 8), System::nanoTime);
    }

    private static SiteSelectionAssumptions flipping(
        Site site, SiteSelectionResult.Selection best) {
      return SiteSelectionAssumptions.forcing(Map.of(site.id(), !best.open().contains(site.id())));
    }

    /** The fixed cost may move by what the best network with the opposite choice costs more. */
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
