package io.replan.optimizer;

import static java.util.stream.Collectors.partitioningBy;

import io.replan.core.plan.LotSize;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.LpResult;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Turns fractional LP solutions, or given sets of orders, into feasible integer solutions.
 *
 * <p>The heuristics share one LP solver, and work by changing its bounds and objective. "Large
 * lots" are orders with a pack size or a minimum; all other orders go by the unit.
 */
final class PrimalHeuristics {
  private final PlanModel model;
  private final LpSolver lp;
  private final Deadline deadline;
  private final DivingHeuristic dive;
  private final CapacityRounding capacityRounding;
  private final LoadConsolidation consolidation;
  private final List<FixedCharge> consolidatedLoads;
  private final LotSizeRounding lotSizeRounding;
  private final OneOptLocalSearch localSearch;
  private final List<FlowColumn> orders;
  private final Set<Solution> toppedUp = new HashSet<>();
  private final BitSet orderColumns = new BitSet();

  PrimalHeuristics(PlanModel model, LpSolver lp, Deadline deadline) {
    this.model = model;
    this.lp = lp;
    this.deadline = deadline;
    orders = model.flows().all().stream().filter(FlowColumn::order).toList();
    orders.forEach(order -> orderColumns.set(order.quantity().index()));
    boolean large = isLargeModel();
    Map<Boolean, List<FixedCharge>> consolidated =
        model.charges().stream()
            .collect(
                partitioningBy(charge -> large && !charge.isSetup() && !forDeliveries(charge)));
    consolidatedLoads = consolidated.getOrDefault(true, List.of());
    dive = new DivingHeuristic(model, lp, deadline, consolidated.getOrDefault(false, List.of()));
    capacityRounding = new CapacityRounding(model, lp, deadline, order -> !isLargeLot(order));
    consolidation = new LoadConsolidation(model, lp, deadline);
    localSearch = new OneOptLocalSearch(model.linear(), lp, deadline);
    lotSizeRounding = new LotSizeRounding(model, lp, deadline, orders);
  }

  boolean isLargeModel() {
    return model.linear().columns() >= SolveTuning.LARGE_MODEL_COLUMNS;
  }

  /**
   * Integer solutions near a fractional one. If rounding violates a commitment that the fractional
   * solution meets, it is tried again with that commitment tightened by a margin.
   */
  List<Solution> round(Solution fractional) {
    List<Solution> found = new ArrayList<>();
    Map<Variable, Double> margins = new LinkedHashMap<>();
    Optional<Solution> start = Optional.of(fractional);
    while (true) {
      Optional<Solution> integer = start.flatMap(this::roundCharges).flatMap(this::roundOrders);
      integer.ifPresent(found::add);
      if (integer.isEmpty()
          || found.size() == SolveTuning.MAX_ROUNDING_ATTEMPTS
          || !consolidatedLoads.isEmpty()
          || deadline.passed()
          || !widenMargins(margins, fractional, integer.get())) {
        return found;
      }
      lp.restore();
      margins.forEach(
          (violation, margin) -> lp.setBounds(violation, -margin, model.linear().upper(violation)));
      start = lp.solve(deadline).solution();
    }
  }

  /** Whether there are large lots to vary, or else loads and setups in a small enough model. */
  boolean canSearchLocally() {
    return orders.stream().anyMatch(this::isLargeLot)
        || (!model.charges().isEmpty() && localSearch.worthwhile());
  }

  /**
   * Varies the large lots, and then the loads and setups. Rounding has to fix loads and setups
   * before it knows the lots; here they can adapt to them. The result may be worse than the start.
   */
  Optional<Solution> searchLocally(Solution integer) {
    List<OneOptLocalSearch.Choice> lots =
        orders.stream()
            .filter(this::isLargeLot)
            .map(order -> new OneOptLocalSearch.Choice(order.quantity(), order.lot()))
            .toList();
    List<OneOptLocalSearch.Choice> charges =
        model.charges().stream()
            .map(charge -> new OneOptLocalSearch.Choice(charge.count(), new LotSize(1, 1)))
            .toList();
    lp.restore();
    return (lots.isEmpty()
            ? Optional.of(integer)
            : localSearch.apply(integer, lots).flatMap(this::roundCharges))
        .flatMap(withLots -> localSearch.apply(withLots, charges))
        .flatMap(this::roundOrders);
  }

  /**
   * Raises the orders that go by the unit, if that serves more demand or violates commitments less.
   * Each solution is tried only once.
   */
  Optional<Solution> topUp(Solution integer) {
    if (!toppedUp.add(integer)) {
      return Optional.empty();
    }
    fixLotsAndCharges(integer);
    for (FlowColumn order : orders) {
      if (!isLargeLot(order)) {
        double placed = LotSizeRounding.down(order, integer.value(order.quantity()));
        lp.setBounds(order.quantity(), placed, model.linear().upper(order.quantity()));
      }
    }
    return lp.solve(deadline)
        .solution()
        .filter(
            raised ->
                model.servesMore(raised, integer)
                    || model.objectiveTerms().violationCost(raised)
                        < model.objectiveTerms().violationCost(integer)
                            - PlanTolerances.QUANTITY * model.objectiveTerms().violationPrice())
        .flatMap(this::roundOrders);
  }

  /** Rounds the other orders of a solution whose large lots, loads and setups are integer. */
  Optional<Solution> finish(Solution found) {
    fixLotsAndCharges(found);
    return roundOrders(found);
  }

  /** The best deliveries and sales for exactly these orders; empty if the orders are infeasible. */
  Optional<Solution> withOrders(ToDoubleFunction<FlowColumn> quantities) {
    boolean placeable =
        orders.stream()
            .allMatch(
                order -> {
                  double quantity = quantities.applyAsDouble(order);
                  return order.lot().allows(quantity)
                      && quantity
                          <= model.linear().upper(order.quantity()) + PlanTolerances.QUANTITY;
                });
    return placeable
        ? fixOrders(quantities, charge -> {}).flatMap(dive::apply).flatMap(this::dropUnused)
        : Optional.empty();
  }

  private Optional<Solution> roundOrders(Solution solution) {
    return lotSizeRounding
        .apply(capacityRounding.apply(solution))
        .flatMap(
            rounded ->
                fixOrders(
                    order -> LotSizeRounding.down(order, rounded.value(order.quantity())),
                    charge -> lp.fix(charge.count(), Math.rint(rounded.value(charge.count())))))
        .flatMap(this::dropUnused);
  }

  /** Fixes the orders with the loads and setups that they need, and solves for the rest. */
  private Optional<Solution> fixOrders(
      ToDoubleFunction<FlowColumn> quantities, Consumer<FixedCharge> fixDeliveryLoads) {
    lp.restore();
    double[] fixed = new double[orderColumns.length()];
    for (FlowColumn order : orders) {
      fixed[order.quantity().index()] = quantities.applyAsDouble(order);
      lp.fix(order.quantity(), fixed[order.quantity().index()]);
    }
    for (FixedCharge charge : model.charges()) {
      LinearExpression use = charge.use();
      if (forDeliveries(charge)) {
        fixDeliveryLoads.accept(charge);
        continue;
      }
      double used = use.constant();
      for (int term = 0; term < use.size(); term++) {
        used += use.factor(term) * fixed[use.variable(term).index()];
      }
      lp.fix(charge.count(), charge.neededFor(used));
    }
    LpResult result = lp.solve(deadline);
    return result.marginal() ? solveWithTolerance(fixed) : result.solution();
  }

  /** Retries with slightly wider bounds: exact quantities can be infeasible by a rounding error. */
  private Optional<Solution> solveWithTolerance(double[] fixed) {
    for (FlowColumn order : orders) {
      double quantity = fixed[order.quantity().index()];
      if (quantity > 0) {
        lp.setBounds(
            order.quantity(),
            Math.max(0, quantity - PlanTolerances.LOT_SIZE),
            quantity + PlanTolerances.LOT_SIZE);
      }
    }
    return lp.solve(deadline).solution();
  }

  /** Removes the loads that deliveries leave empty, which the verifier would not charge for. */
  private Optional<Solution> dropUnused(Solution solution) {
    boolean dropped = false;
    for (FixedCharge charge : model.charges()) {
      double needed = charge.neededFor(solution.value(charge.use()));
      dropped |= needed < solution.value(charge.count()) - 0.5;
      lp.fix(charge.count(), needed);
    }
    return dropped
        ? lp.solve(deadline).solution().flatMap(this::dropUnused)
        : Optional.of(solution);
  }

  /** Fixes a solution's large lots, loads and setups, and frees all else. */
  private void fixLotsAndCharges(Solution solution) {
    lp.restore();
    for (FixedCharge charge : model.charges()) {
      lp.fix(charge.count(), Math.rint(solution.value(charge.count())));
    }
    for (FlowColumn order : orders) {
      if (isLargeLot(order)) {
        lp.fix(order.quantity(), LotSizeRounding.down(order, solution.value(order.quantity())));
      }
    }
  }

  private Optional<Solution> roundCharges(Solution fractional) {
    return dive.apply(fractional).flatMap(dived -> consolidation.apply(dived, consolidatedLoads));
  }

  /** Whether these are loads for deliveries to customers, which no order determines. */
  private boolean forDeliveries(FixedCharge charge) {
    return charge.use().size() > 0 && !orderColumns.get(charge.use().variable(0).index());
  }

  private boolean isLargeLot(FlowColumn order) {
    return order.lot().minimum() > model.network().item(order.route().item()).unit();
  }

  private boolean widenMargins(
      Map<Variable, Double> margins, Solution fractional, Solution integer) {
    boolean widened = false;
    for (ObjectiveTerms.Violation violation : model.objectiveTerms().violations()) {
      double amount = integer.value(violation.amount());
      if (amount > PlanTolerances.QUANTITY
          && fractional.value(violation.amount()) <= PlanTolerances.QUANTITY) {
        margins.merge(violation.amount(), SolveTuning.RETRY_MARGIN_FACTOR * amount, Double::sum);
        widened = true;
      }
    }
    return widened;
  }
}
