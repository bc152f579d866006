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

/** Minimises Σ rate · flow + Σ fixed cost · open, with all demand served. */
final class FacilityLocationModel {
  /** A search that ends this close to its deadline was ended by it. */
  private static final double DEADLINE_TOLERANCE_SECONDS = 0.05;

  private final SiteSelectionStudy choice;
  private final SiteSelectionAssumptions premise;
  private final LinearModel model = new LinearModel();
  private final Map<SiteId, Variable> open = new LinkedHashMap<>();
  private final FlowBalanceModel flows;

  FacilityLocationModel(SiteSelectionStudy choice, SiteSelectionAssumptions premise) {
    this.choice = choice;
    this.premise = premise;
    Map<Position, LinearExpression> served = new LinkedHashMap<>();
    choice.demands.forEach(
        need ->
            served.put(
                need.position(), new LinearExpression().add(premise.demand() * need.mean())));
    flows = new FlowBalanceModel(model, choice.network, served);
    chooseSites();
    priceAndLinkRoutes();
    keepWithinCapacities();
  }

  /** The relaxation often opens whole sites by itself, and then no search is needed. */
  SiteSelectionResult solve(Deadline deadline) {
    try (GlopLpSolver program = new GlopLpSolver(model)) {
      Solution relaxed = program.solve(deadline).solution().orElse(null);
      if (relaxed != null && opensWholeSites(relaxed)) {
        return selection(relaxed, -relaxed.objective());
      }
      Solution found =
          new BranchAndBound(model)
              .withRelativeGap(choice.stopCriteria.gap())
              .solve(deadline)
              .solution()
              .orElse(null);
      if (found == null) {
        return deadline.secondsLeft() < DEADLINE_TOLERANCE_SECONDS
            ? SiteSelectionResult.NoSelection.OUT_OF_TIME
            : SiteSelectionResult.NoSelection.CANNOT_COVER_DEMAND;
      }
      // The search takes a site that is a millionth open for closed, and may send goods through it.
      open.values().forEach(isOpen -> program.fix(isOpen, Math.rint(found.value(isOpen))));
      return selection(
          program.solve(choice.stopCriteria.deadline()).solution().orElse(found), -found.bound());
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
    CostBreakdown costs = choice.rates.of(moved);
    for (Site site : choice.candidates()) {
      if (solution.value(Objects.requireNonNull(open.get(site.id()))) > 0.5
          && !openButUnused(site, moved)) {
        chosen.add(site.id());
        costs = costs.plus(CostCategory.FIXED, SiteSelectionStudy.fixedCost(site));
      }
    }
    double cost = costs.totalAt(premise.freight());
    double bound = Math.max(0, Math.min(cost, least));
    return new SiteSelectionResult.Selection(
        chosen, moved, costs, bound, choice.stopCriteria.proves(cost, bound));
  }

  /** A site that has a market of its own cannot close. */
  private void chooseSites() {
    LinearExpression count = new LinearExpression();
    for (Site site : choice.candidates()) {
      Variable isOpen = model.integer(0, 1);
      open.put(site.id(), isOpen);
      count.add(isOpen);
      model.minimise(isOpen.times(SiteSelectionStudy.fixedCost(site)));
      if (sells(site)) {
        model.equal(LinearExpression.of(isOpen), 1);
      }
      Boolean forced = premise.forced().get(site.id());
      if (forced != null) {
        model.equal(LinearExpression.of(isOpen), forced ? 1 : 0);
      }
    }
    Integer wanted = premise.count();
    if (wanted != null) {
      model.equal(count, wanted);
    }
  }

  /** flow ≤ ceiling · open[origin] */
  private void priceAndLinkRoutes() {
    for (Route route : choice.network.routes()) {
      model.minimise(flows.on(route).times(choice.rates.of(route).totalAt(premise.freight())));
      Variable isOpen = open.get(route.from());
      if (isOpen != null) {
        model.atMost(
            LinearExpression.of(flows.on(route))
                .add(isOpen, -premise.demand() * choice.inflowBounds.on(route)),
            0);
      }
    }
  }

  /** use ≤ capacity · open */
  private void keepWithinCapacities() {
    for (CapacityConstraint capacity :
        choice.capacities.stated(premise.demand(), premise.turns())) {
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
    return premise.lifted()
        && SiteSelectionStudy.isHubOrWarehouse(choice.network.site(capacity.site()))
        && (capacity.kind() == CapacityConstraint.Kind.THROUGHPUT
            || capacity.kind() == CapacityConstraint.Kind.STORAGE);
  }

  /** The solver has no reason to close an unused site that costs nothing. */
  private boolean openButUnused(Site site, Map<Route, Double> moved) {
    return premise.count() == null
        && !premise.forced().containsKey(site.id())
        && !sells(site)
        && moved.keySet().stream().noneMatch(route -> route.from().equals(site.id()));
  }

  private boolean sells(Site site) {
    return choice.demands.stream().anyMatch(need -> need.position().site().equals(site.id()));
  }
}
