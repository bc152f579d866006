package io.replan.design.warehouses;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CapacityConstraint;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import io.replan.design.steady.FlowBalanceModel;
import io.replan.lp.BranchAndBound;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The capacitated facility location problem: minimise Σ rate · flow + Σ fixed cost · open, with all
 * demand served.
 */
final class FacilityLocationModel {
  /** A search that ends this close to its deadline was ended by it. */
  private static final double DEADLINE_TOLERANCE_SECONDS = 0.05;

  private final SiteSelectionStudy study;
  private final SiteSelectionAssumptions assumptions;
  private final LinearModel model = new LinearModel();
  private final Map<SiteId, Variable> open = new LinkedHashMap<>();
  private final FlowBalanceModel flows;

  FacilityLocationModel(SiteSelectionStudy study, SiteSelectionAssumptions assumptions) {
    this.study = study;
    this.assumptions = assumptions;
    Map<Position, LinearExpression> served = new LinkedHashMap<>();
    study.demands.forEach(
        demand ->
            served.put(
                demand.position(),
                new LinearExpression().add(assumptions.demand() * demand.mean())));
    flows = new FlowBalanceModel(model, study.network, served);
    chooseSites();
    priceAndLinkRoutes();
    keepWithinCapacities();
  }

  /**
   * Solves the LP relaxation first, because it is often integral, and branches only if it is not.
   */
  SiteSelectionResult solve(Deadline deadline) {
    try (GlopLpSolver program = new GlopLpSolver(model)) {
      Solution relaxed = program.solve(deadline).solution().orElse(null);
      if (relaxed != null && opensWholeSites(relaxed)) {
        return selection(relaxed, -relaxed.objective());
      }
      Solution found =
          new BranchAndBound(model)
              .withRelativeGap(study.stopCriteria.gap())
              .solve(deadline)
              .solution()
              .orElse(null);
      if (found == null) {
        return deadline.secondsLeft() < DEADLINE_TOLERANCE_SECONDS
            ? SiteSelectionResult.NoSelection.OUT_OF_TIME
            : SiteSelectionResult.NoSelection.CANNOT_COVER_DEMAND;
      }
      // Branch and bound counts open = 1e-6 as closed, yet may route goods through such a site.
      // Fix the choice of sites exactly, and solve for the flows again.
      open.values().forEach(isOpen -> program.fix(isOpen, Math.rint(found.value(isOpen))));
      return selection(
          program.solve(study.stopCriteria.deadline()).solution().orElse(found), -found.bound());
    }
  }

  private boolean opensWholeSites(Solution solution) {
    return open.values().stream()
        .mapToDouble(solution::value)
        .allMatch(share -> Math.abs(share - Math.rint(share)) < 1e-12);
  }

  private SiteSelectionResult selection(Solution solution, double least) {
    Map<Route, Double> moved = flows.in(solution);
    List<SiteId> chosen = new ArrayList<>();
    CostBreakdown costs = study.rates.of(moved);
    for (Site site : study.candidates()) {
      if (solution.value(Objects.requireNonNull(open.get(site.id()))) > 0.5
          && !openButUnused(site, moved)) {
        chosen.add(site.id());
        costs = costs.plus(CostCategory.FIXED, SiteSelectionStudy.fixedCost(site));
      }
    }
    double cost = costs.totalAt(assumptions.freight());
    double bound = Math.max(0, Math.min(cost, least));
    return new SiteSelectionResult.Selection(
        chosen, moved, costs, bound, study.stopCriteria.proves(cost, bound));
  }

  /** A site that has a market of its own cannot close. */
  private void chooseSites() {
    LinearExpression count = new LinearExpression();
    for (Site site : study.candidates()) {
      Variable isOpen = model.integer(0, 1);
      open.put(site.id(), isOpen);
      count.add(isOpen);
      model.minimise(isOpen.times(SiteSelectionStudy.fixedCost(site)));
      if (sells(site)) {
        model.equal(LinearExpression.of(isOpen), 1);
      }
      Boolean forced = assumptions.forced().get(site.id());
      if (forced != null) {
        model.equal(LinearExpression.of(isOpen), forced ? 1 : 0);
      }
    }
    Integer wanted = assumptions.count();
    if (wanted != null) {
      model.equal(count, wanted);
    }
  }

  /** flow ≤ inflow bound · open[origin] */
  private void priceAndLinkRoutes() {
    for (Route route : study.network.routes()) {
      model.minimise(flows.on(route).times(study.rates.of(route).totalAt(assumptions.freight())));
      Variable isOpen = open.get(route.from());
      if (isOpen != null) {
        model.atMost(
            LinearExpression.of(flows.on(route))
                .add(isOpen, -assumptions.demand() * study.inflowBounds.on(route)),
            0);
      }
    }
  }

  /** use ≤ capacity · open */
  private void keepWithinCapacities() {
    for (CapacityConstraint capacity :
        study.capacities.stated(assumptions.demand(), assumptions.turns())) {
      if (lifted(capacity)) {
        continue;
      }
      Variable isOpen = open.get(capacity.site());
      if (isOpen == null) {
        flows.keepWithin(capacity);
      } else {
        model.atMost(capacity.over(flows::on).add(isOpen, -capacity.limit()), -capacity.fixedUse());
      }
    }
  }

  private boolean lifted(CapacityConstraint capacity) {
    return assumptions.lifted()
        && SiteSelectionStudy.isHubOrWarehouse(study.network.site(capacity.site()))
        && (capacity.kind() == CapacityConstraint.Kind.THROUGHPUT
            || capacity.kind() == CapacityConstraint.Kind.STORAGE);
  }

  /**
   * Whether a site is open only because its fixed cost is zero, so that the solver had no reason to
   * close it.
   */
  private boolean openButUnused(Site site, Map<Route, Double> moved) {
    return assumptions.count() == null
        && !assumptions.forced().containsKey(site.id())
        && !sells(site)
        && moved.keySet().stream().noneMatch(route -> route.from().equals(site.id()));
  }

  private boolean sells(Site site) {
    return study.demands.stream().anyMatch(demand -> demand.position().site().equals(site.id()));
  }
}
