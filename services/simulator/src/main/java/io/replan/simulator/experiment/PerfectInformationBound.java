package io.replan.simulator.experiment;

import io.replan.core.events.Disruption;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.NativeSolvers;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;
import io.replan.optimizer.rules.Formulation;
import io.replan.simulator.run.NetworkVariants;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.SimulationOutcome;
import io.replan.simulator.twin.SimulationScenario;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The highest profit possible in a run with hindsight: the LP relaxation of one plan for all
 * periods, with demand and disruptions known in advance and nominal lead times. The plan must end
 * with as much of each item as the policy did, so that it gains nothing by running stock down. The
 * open orders of the tables are firm, at the quantities that the twin could start.
 */
final class PerfectInformationBound {
  /** The solve covers the whole run, so it gets this multiple of a plan's time limit. */
  private static final int TIME_LIMIT_FACTOR = 10;

  private PerfectInformationBound() {}

  /** The bound, or NaN if the solve does not finish. */
  static double of(Network network, SimulationScenario scenario, SimulationOutcome outcome) {
    PlanOptions options = PlanOptions.of(network).withHorizon(outcome.periods());
    Problem problem =
        new Problem(
            NetworkVariants.withoutSoftLimits(network),
            perfectInformationSnapshot(network, scenario, outcome),
            options);
    PlanModel model = Formulation.of(problem, new ClosingStockFloor(network, outcome));
    NativeSolvers.load();
    try (GlopLpSolver program = new GlopLpSolver(model.linear())) {
      return program
          .solve(Deadline.in(TIME_LIMIT_FACTOR * options.timeLimitSeconds(), System::nanoTime))
          .solution()
          .map(best -> best.value(model.objectiveTerms().profit()))
          .orElse(Double.NaN);
    }
  }

  private static Snapshot perfectInformationSnapshot(
      Network network, SimulationScenario scenario, SimulationOutcome outcome) {
    Snapshot opening =
        Snapshot.opening(NetworkVariants.withOpeningOrders(network, outcome.openingOrders()));
    Map<Position, Double> backlogs = new HashMap<>();
    opening.demand().forEach(market -> backlogs.put(market.market(), market.backlog()));
    Set<Position> emptied = Set.copyOf(scenario.emptied(network));
    return new Snapshot(
        opening.today(),
        opening.stocks().stream().filter(stock -> !emptied.contains(stock.position())).toList(),
        opening.inbound(),
        opening.commitments(),
        network.markets().stream()
            .map(
                market ->
                    demand(market, outcome.demand(), backlogs.getOrDefault(market.position(), 0.0)))
            .toList(),
        scenario.disruptions().stream().map(PerfectInformationBound::withoutSurge).toList(),
        null,
        List.of());
  }

  private static Snapshot.Demand demand(Market market, DemandRecording recording, double backlog) {
    NavigableMap<LocalDate, Double> days = new TreeMap<>(market.forecasts());
    days.replaceAll((day, forecast) -> 0.0);
    days.putAll(recording.quantities().getOrDefault(market.position(), new TreeMap<>()));
    List<Snapshot.Amount> amounts =
        days.entrySet().stream()
            .map(day -> new Snapshot.Amount(day.getKey(), day.getValue()))
            .toList();
    return new Snapshot.Demand(market.position(), amounts, List.of(), List.of(), backlog);
  }

  /** Removes the demand factor, which the recorded demand already includes. */
  private static Disruption withoutSurge(Disruption d) {
    return new Disruption(
        d.id(),
        d.site(),
        d.to(),
        d.item(),
        d.start(),
        d.end(),
        d.capacity(),
        d.delayDays(),
        d.costFactor(),
        1);
  }

  /**
   * For each item: closing stock + goods under way + violation ≥ the policy's closing quantity. The
   * constraint is soft because short random lead times can give the policy more than nominal ones
   * allow.
   */
  private record ClosingStockFloor(Network network, SimulationOutcome outcome)
      implements TerminalObjective {
    @Override
    public double maxUsefulClosingStock(Position position) {
      long places =
          network.stocks().stream()
              .filter(s -> s.position().item().equals(position.item()))
              .count();
      return outcome.closing(position.item()) / Math.max(1, places);
    }

    @Override
    public void addTo(PlanModel model) {
      Horizon horizon = model.problem().horizon();
      Map<ItemId, LinearExpression> goods = new LinkedHashMap<>();
      Function<ItemId, LinearExpression> of =
          item -> goods.computeIfAbsent(item, i -> new LinearExpression());
      for (Position position : model.firmProjection().positions()) {
        of.apply(position.item()).add(model.stocks().closing(position, horizon.last()));
      }
      for (FlowColumn flow : model.flows().all()) {
        if (!horizon.contains(flow.arrival())) {
          of.apply(flow.route().item()).add(flow.quantity());
        }
      }
      for (Snapshot.Inbound inbound : model.problem().snapshot().inbound()) {
        if (model.problem().firm().expected(inbound).filter(horizon::contains).isEmpty()) {
          of.apply(inbound.route().item()).add(inbound.quantity());
        }
      }
      goods.forEach(
          (item, sum) -> {
            double wanted = outcome.closing(item);
            model.linear().atLeast(sum.add(model.violation(wanted, 1)), wanted);
          });
    }
  }
}
