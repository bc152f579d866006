package io.replan.optimizer;

import io.replan.core.plan.Plan;
import io.replan.lp.Deadline;
import io.replan.lp.LinearModel;
import io.replan.optimizer.SolveReport.Phase;
import io.replan.optimizer.SolveReport.PhaseResult;
import io.replan.optimizer.SolveReport.StopReason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times the phases of one solve and collects its fallbacks, for the {@link SolveReport}. */
final class SolveRecorder {
  private final Deadline clock;
  private final List<PhaseResult> phases = new ArrayList<>();
  private final Map<String, Integer> fallbackCounts = new LinkedHashMap<>();
  private Phase current = Phase.BUILD_MODEL;
  private double startedAt;
  private int columns;
  private int rows;

  /** The first phase is timed from the start of this clock. */
  SolveRecorder(Deadline clock) {
    this.clock = clock;
  }

  void start(Phase phase) {
    current = phase;
    startedAt = clock.secondsSpent();
  }

  /** Ends the first phase, and notes the model's size before branch and bound adds to it. */
  void endBuilding(LinearModel model) {
    columns = model.columns();
    rows = model.rows();
    end(Double.NaN, Double.NaN);
  }

  void end(double objective, double violationCost) {
    phases.add(
        new PhaseResult(current, clock.secondsSpent() - startedAt, objective, violationCost));
  }

  void fallback(String description) {
    fallbackCounts.merge(current.label() + ": " + description, 1, Integer::sum);
  }

  SolveReport report(Plan plan, StopReason stopReason) {
    return new SolveReport(plan, columns, rows, phases, fallbacks(), stopReason);
  }

  /** Each distinct fallback once, with its count if it was repeated. */
  List<String> fallbacks() {
    return fallbackCounts.entrySet().stream()
        .map(
            each -> each.getKey() + (each.getValue() > 1 ? " (" + each.getValue() + " times)" : ""))
        .toList();
  }
}
