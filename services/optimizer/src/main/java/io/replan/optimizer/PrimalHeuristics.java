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
 * Turns solutions of the relaxation, and sets of orders, into solutions that can be carried out.
 */
final class PrimalHeuristics {
  private static final int MOST_ATTEMPTS = 3;
  private static final double CRUMB = 1e-6;

  private final PlanModel model;
  private final LpSolver program;
  private final Deadline deadline;
  private final DivingHeuristic dive;
  private final CapacityRounding fullShifts;
  private final LoadConsolidation packing;
  private final List<FixedCharge> packedLoads;
  private final LotSizeRounding rounding;
  private final OneOptLocalSearch localSearch;
  private final List<FlowColumn> orders;
  private final Set<Solution> toppedUp = new HashSet<>();
  private final BitSet orderColumns = new BitSet();

  PrimalHeuristics(PlanModel model, LpSolver program, Deadline deadline) {
    this.model = model;
    this.program = program;
    this.deadline = deadline;
    orders = model.flows().all().stream().filter(FlowColumn::order).toList();
    orders.forEach(order -> orderColumns.set(order.quantity().index()));
    boolean large = !DivingHeuristic.thoroughOn(model.linear());
    Map<Boolean, List<FixedCharge>> packed =
        model.charges().stream()
            .collect(
                partitioningBy(charge -> large && !charge.isSetup() && !forDeliveries(charge)));
    packedLoads = packed.getOrDefault(true, List.of());
    dive = new DivingHeuristic(model, program, deadline, packed.getOrDefault(false, List.of()));
    fullShifts = new CapacityRounding(model, program, deadline, order -> !coarse(order));
    packing = new LoadConsolidation(model, program, deadline);
    localSearch = new OneOptLocalSearch(model.linear(), program, deadline);
    rounding = new LotSizeRounding(model, program, deadline, orders);
  }

  /**
   * Whole solutions near the relaxation's optimum. Where rounding misses a commitment that the
   * relaxation kept, it is tried again with a margin on that commitment.
   */
  List<Solution> round(Solution relaxed) {
    List<Solution> found = new ArrayList<>();
    Map<Variable, Double> margins = new LinkedHashMap<>();
    Optional<Solution> start = Optional.of(relaxed);
    while (true) {
      Optional<Solution> whole =
          start.flatMap(this::makeChargesWhole).flatMap(this::roundAndSettle);
      whole.ifPresent(found::add);
      if (whole.isEmpty()
          || found.size() == MOST_ATTEMPTS
          || !packedLoads.isEmpty()
          || deadline.passed()
          || !widen(margins, relaxed, whole.get())) {
        return found;
      }
      program.restore();
      margins.forEach(
          (miss, margin) -> program.setBounds(miss, -margin, model.linear().upper(miss)));
      start = program.solve(deadline).solution();
    }
  }

  /**
   * Another whole solution, in the hope of a better one. Rounding settles loads and setups before
   * it knows which large lots are bought; here they follow the lots.
   */
  Optional<Solution> reconsider(Solution whole) {
    List<OneOptLocalSearch.Choice> lots =
        orders.stream()
            .filter(this::coarse)
            .map(order -> new OneOptLocalSearch.Choice(order.quantity(), order.lot()))
            .toList();
    List<OneOptLocalSearch.Choice> charges =
        model.charges().stream()
            .map(charge -> new OneOptLocalSearch.Choice(charge.count(), new LotSize(1, 1)))
            .toList();
    if (lots.isEmpty() && (charges.isEmpty() || !localSearch.worthwhile())) {
      return Optional.empty();
    }
    program.restore();
    return (lots.isEmpty()
            ? Optional.of(whole)
            : localSearch.from(whole, lots).flatMap(this::makeChargesWhole))
        .flatMap(settled -> localSearch.from(settled, charges))
        .flatMap(this::roundAndSettle);
  }

  /**
   * The same solution with its small orders raised, if what rounding left over can serve or keep
   * more.
   */
  Optional<Solution> topUp(Solution whole) {
    if (!toppedUp.add(whole)) {
      return Optional.empty();
    }
    keepCoarseChoices(whole);
    for (FlowColumn order : orders) {
      if (!coarse(order)) {
        double placed = LotSizeRounding.down(order, whole.value(order.quantity()));
        program.setBounds(order.quantity(), placed, model.linear().upper(order.quantity()));
      }
    }
    return program
        .solve(deadline)
        .solution()
        .filter(
            raised ->
                model.servesMore(raised, whole)
                    || model.objectiveTerms().violationCost(raised)
                        < model.objectiveTerms().violationCost(whole)
                            - CRUMB * model.objectiveTerms().violationPrice())
        .flatMap(this::roundAndSettle);
  }

  /** A whole solution near one whose large lots, loads and setups are whole already. */
  Optional<Solution> finish(Solution found) {
    keepCoarseChoices(found);
    return roundAndSettle(found);
  }

  /** The best deliveries and sales beside exactly these orders; empty if they cannot be placed. */
  Optional<Solution> around(ToDoubleFunction<FlowColumn> quantities) {
    boolean placeable =
        orders.stream()
            .allMatch(
                order -> {
                  double quantity = quantities.applyAsDouble(order);
                  return order.lot().allows(quantity)
                      && quantity <= model.linear().upper(order.quantity()) + CRUMB;
                });
    return placeable
        ? fixOrders(quantities, charge -> {}).flatMap(dive::from).flatMap(this::dropUnused)
        : Optional.empty();
  }

  private Optional<Solution> roundAndSettle(Solution solution) {
    return rounding
        .from(fullShifts.from(solution))
        .flatMap(
            rounded ->
                fixOrders(
                    order -> LotSizeRounding.down(order, rounded.value(order.quantity())),
                    charge ->
                        program.fix(charge.count(), Math.rint(rounded.value(charge.count())))))
        .flatMap(this::dropUnused);
  }

  /** Fixes the orders with the loads and setups that they need, and solves for the rest. */
  private Optional<Solution> fixOrders(
      ToDoubleFunction<FlowColumn> quantities, Consumer<FixedCharge> settle) {
    program.restore();
    double[] fixed = new double[orderColumns.length()];
    for (FlowColumn order : orders) {
      fixed[order.quantity().index()] = quantities.applyAsDouble(order);
      program.fix(order.quantity(), fixed[order.quantity().index()]);
    }
    for (FixedCharge charge : model.charges()) {
      LinearExpression use = charge.use();
      if (forDeliveries(charge)) {
        settle.accept(charge);
        continue;
      }
      double used = use.constant();
      for (int term = 0; term < use.size(); term++) {
        used += use.factor(term) * fixed[use.variable(term).index()];
      }
      program.fix(charge.count(), charge.neededFor(used));
    }
    LpResult result = program.solve(deadline);
    return result instanceof LpResult.Infeasible infeasible && infeasible.marginal()
        ? withLeeway(fixed)
        : result.solution();
  }

  /** Orders that fit to within a crumb each may, taken exactly, be a crumb short of stock. */
  private Optional<Solution> withLeeway(double[] fixed) {
    for (FlowColumn order : orders) {
      double quantity = fixed[order.quantity().index()];
      if (quantity > 0) {
        program.setBounds(
            order.quantity(),
            Math.max(0, quantity - LotSizeRounding.CRUMB),
            quantity + LotSizeRounding.CRUMB);
      }
    }
    return program.solve(deadline).solution();
  }

  /** Gives up the loads that deliveries leave empty. */
  private Optional<Solution> dropUnused(Solution solution) {
    boolean dropped = false;
    for (FixedCharge charge : model.charges()) {
      double needed = charge.neededFor(solution.value(charge.use()));
      dropped |= needed < solution.value(charge.count()) - 0.5;
      program.fix(charge.count(), needed);
    }
    return dropped
        ? program.solve(deadline).solution().flatMap(this::dropUnused)
        : Optional.of(solution);
  }

  /** Fixes a solution's large lots, loads and setups, and frees all else. */
  private void keepCoarseChoices(Solution solution) {
    program.restore();
    for (FixedCharge charge : model.charges()) {
      program.fix(charge.count(), Math.rint(solution.value(charge.count())));
    }
    for (FlowColumn order : orders) {
      if (coarse(order)) {
        program.fix(
            order.quantity(), LotSizeRounding.down(order, solution.value(order.quantity())));
      }
    }
  }

  private Optional<Solution> makeChargesWhole(Solution relaxed) {
    return dive.from(relaxed).flatMap(dived -> packing.from(dived, packedLoads));
  }

  private boolean forDeliveries(FixedCharge charge) {
    return charge.use().size() > 0 && !orderColumns.get(charge.use().variable(0).index());
  }

  private boolean coarse(FlowColumn order) {
    return order.lot().minimum() > model.network().item(order.route().item()).unit();
  }

  private boolean widen(Map<Variable, Double> margins, Solution relaxed, Solution whole) {
    boolean widened = false;
    for (ObjectiveTerms.Violation miss : model.objectiveTerms().violations()) {
      double missed = whole.value(miss.amount());
      if (missed > CRUMB && relaxed.value(miss.amount()) <= CRUMB) {
        margins.merge(miss.amount(), 2 * missed, Double::sum);
        widened = true;
      }
    }
    return widened;
  }
}
