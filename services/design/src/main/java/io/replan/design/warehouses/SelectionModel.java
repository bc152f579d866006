package io.replan.design.warehouses;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.Capacity;
import io.replan.design.steady.Category;
import io.replan.design.steady.Costs;
import io.replan.design.steady.SteadyFlows;
import io.replan.optimizer.linear.BranchAndBound;
import io.replan.optimizer.linear.Deadline;
import io.replan.optimizer.linear.LinearModel;
import io.replan.optimizer.linear.LinearProgram;
import io.replan.optimizer.linear.Solution;
import io.replan.optimizer.linear.Sum;
import io.replan.optimizer.linear.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Minimises Σ rate · flow + Σ fixed cost · open, with all demand served. */
final class SelectionModel {
  /** A search that ends this close to its deadline was ended by it. */
  private static final double DEADLINE_TOLERANCE_SECONDS = 0.05;

  private final SiteChoice choice;
  private final Premise premise;
  private final LinearModel model = new LinearModel();
  private final Map<SiteId, Variable> open = new LinkedHashMap<>();
  private final SteadyFlows flows;

  SelectionModel(SiteChoice choice, Premise premise) {
    this.choice = choice;
    this.premise = premise;
    Map<Position, Sum> served = new LinkedHashMap<>();
    choice.demands.forEach(
        need -> served.put(need.position(), new Sum().add(premise.demand() * need.mean())));
    flows = new SteadyFlows(model, choice.network, served);
    chooseSites();
    priceAndLinkRoutes();
    keepWithinCapacities();
  }

  /** The relaxation often opens whole sites by itself, and then no search is needed. */
  Answer solve(Deadline deadline) {
    try (LinearProgram program = new LinearProgram(model)) {
      Solution relaxed = program.solve(deadline).orElse(null);
      if (relaxed != null && opensWholeSites(relaxed)) {
        return selection(relaxed, -relaxed.objective());
      }
      Solution found =
          new BranchAndBound(model).withRelativeGap(choice.stopCriteria.gap()).solve(deadline).orElse(null);
      if (found == null) {
        return deadline.secondsLeft() < DEADLINE_TOLERANCE_SECONDS
            ? Answer.None.OUT_OF_TIME
            : Answer.None.CANNOT_COVER_DEMAND;
      }
      // The search takes a site that is a millionth open for closed, and may send goods through it.
      open.values().forEach(isOpen -> program.fix(isOpen, Math.rint(found.value(isOpen))));
      return selection(program.solve(choice.stopCriteria.deadline()).orElse(found), -found.bound());
    }
  }

  private boolean opensWholeSites(Solution solution) {
    return open.values().stream()
        .mapToDouble(solution::value)
        .allMatch(share -> Math.abs(share - Math.rint(share)) < 1e-12);
  }

  private Answer selection(Solution solution, double least) {
    Map<Route, Double> moved = flows.in(solution);
    List<SiteId> chosen = new ArrayList<>();
    Costs costs = choice.rates.of(moved);
    for (Site site : choice.candidates()) {
      if (solution.value(Objects.requireNonNull(open.get(site.id()))) > 0.5
          && !openButUnused(site, moved)) {
        chosen.add(site.id());
        costs = costs.plus(Category.FIXED, SiteChoice.fixedCost(site));
      }
    }
    double cost = costs.totalAt(premise.freight());
    double bound = Math.max(0, Math.min(cost, least));
    return new Answer.Selection(chosen, moved, costs, bound, choice.stopCriteria.proves(cost, bound));
  }

  /** A site that has a market of its own cannot close. */
  private void chooseSites() {
    Sum count = new Sum();
    for (Site site : choice.candidates()) {
      Variable isOpen = model.integer(0, 1);
      open.put(site.id(), isOpen);
      count.add(isOpen);
      model.minimise(isOpen.times(SiteChoice.fixedCost(site)));
      if (sells(site)) {
        model.equal(Sum.of(isOpen), 1);
      }
      Boolean forced = premise.forced().get(site.id());
      if (forced != null) {
        model.equal(Sum.of(isOpen), forced ? 1 : 0);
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
            Sum.of(flows.on(route)).add(isOpen, -premise.demand() * choice.inflowBounds.on(route)), 0);
      }
    }
  }

  /** use ≤ capacity · open */
  private void keepWithinCapacities() {
    for (Capacity capacity : choice.capacities.stated(premise.demand(), premise.turns())) {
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

  private boolean lifted(Capacity capacity) {
    return premise.lifted()
        && SiteChoice.isHubOrWarehouse(choice.network.site(capacity.site()))
        && (capacity.kind() == Capacity.Kind.THROUGHPUT
            || capacity.kind() == Capacity.Kind.STORAGE);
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
